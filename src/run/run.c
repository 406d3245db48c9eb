#include "run/run.h"

#include "run/batch.h"
#include "run/frame_check.h"
#include "run/frame_writer.h"
#include "run/orphans.h"
#include "run/preflight.h"
#include "run/scene_read.h"
#include "run/scene_texture.h"
#include "run/survey_plan.h"

// Each worker holds a driver, which takes about 100 MB.
enum { MOST_WORKERS = 8 };

// The way of one scene: read, then draw, check and write each frame.
static void run_scene(SceneJob *job) {
    SceneTextures inner_scenes;
    scene_textures_open(&inner_scenes, job);
    scene_read(job);
    FrameWriter writer = {.job = job};
    for (size_t number = 0; number < job->result.frame_count && scene_job_is_ok(job); number++) {
        FrameJob frame = {.job = job};
        if (frame_stage(&frame, number) && frame_draw(&frame)) {
            frame_check(&frame);
            frame_write(&writer, &frame);
        }
        frame_release(&frame);
    }
    frame_writer_finish(&writer);
    if (job->spec->plan && scene_job_is_ok(job)) {
        plan_write(job);
    }
    scene_textures_close(&inner_scenes);
}

// The life of a worker process. After a GPU reset it ends, and a new one gets a new context.
static void serve(void *argument, BatchWorker *worker) {
    Preflight *const preflight = argument;
    RenderContext context;
    render_context_open(&context, preflight->spec, batch_listener(worker), &preflight->assets);
    while (!render_context_is_lost(&context)) {
        SceneJob job = {
            .spec = preflight->spec, .destination = preflight->destination, .context = &context};
        job.entry = batch_next(worker, &job.result);
        if (!job.entry) {
            break;
        }
        Error error;
        if (preflight_finish(preflight, &error)) {
            run_scene(&job);
        } else {
            scene_job_fail(&job, STATUS_BAD_INPUT, &error);
        }
        scene_job_close(&job);
        batch_submit(worker, &job.result, &job.diagnostics);
    }
    render_context_close(&context);
}

static Status run_batch(Preflight *preflight, const RunListener *listener) {
    RunResult run = {0};
    Error error;
    if (!orphans_find(preflight->spec, &preflight->list, &preflight->claims, &run, &error)) {
        listener_error(listener, "%s", error.message);
        run.status = STATUS_BAD_INPUT;
    }
    const Batch batch = {preflight->spec, listener,  &preflight->list,
                         MOST_WORKERS,    preflight, serve};
    const Status status = batch_run(&batch, &run);
    run_result_release(&run);
    return status;
}

Status run_scenes(const RunSpec *spec, const RunListener *listener, PathList *inputs) {
    Preflight preflight;
    const bool can_start = preflight_run(&preflight, spec, listener);
    const Status status = can_start ? run_batch(&preflight, listener) : STATUS_BAD_INPUT;
    if (inputs) {
        *inputs = preflight.inputs.files;
        preflight.inputs.files = (PathList){0};
    }
    preflight_release(&preflight);
    return status;
}
