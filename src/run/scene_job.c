#include "run/scene_job.h"

#include "stage/build.h"

void scene_job_close(SceneJob *job) {
    blend_map_release(&job->blend);
    scene_file_destroy(job->file);
    for (size_t i = 0; i < OTHER_COUNT; i++) {
        scene_file_destroy(job->others[i]);
    }
}

bool scene_job_is_ok(const SceneJob *job) {
    return job->diagnostics.error_count == 0;
}

void scene_job_fail(SceneJob *job, Status status, const Error *error) {
    scene_result_fail(&job->result, error_is_out_of_memory(error) ? STATUS_BAD_INPUT : status,
                      error->message, &job->diagnostics);
}

bool scene_job_stage(SceneJob *job, const Scene *scene, Stage *stage) {
    stage_build(scene, job->context->assets, stage, &job->diagnostics);
    return scene_job_is_ok(job);
}

bool scene_job_draw(SceneJob *job, const Stage *stage, View view, Image *image) {
    RenderContext *const context = job->context;
    Renderer *const renderer = render_context_renderer(context);
    Error error;
    if (!renderer) {
        error_format(&error, "%s",
                     error_is_out_of_memory(&context->failure) ? "out of memory"
                                                               : "cannot draw without OpenGL ES 3");
    }
    if (!renderer ||
        !renderer_draw(renderer, context->assets, stage, view, image, &job->diagnostics, &error)) {
        scene_job_fail(job, STATUS_NO_GL, &error);
    }
    return scene_job_is_ok(job);
}
