#include "run/frame_job.h"

#include <string.h>

#include "run/destination.h"
#include "run/survey_view.h"
#include "stage/explain.h"
#include "stage/throw.h"

void frame_release(FrameJob *frame) {
    for (size_t i = 0; i < OTHER_COUNT; i++) {
        image_release(&frame->others[i]);
    }
    image_release(&frame->picture);
    image_release(&frame->colors);
    buffer_release(&frame->pfm);
    const bool was_staged = frame->stage.scene != NULL;
    stage_release(&frame->stage);
    scene_release(&frame->scene);
    if (was_staged) {
        render_context_end_frame(frame->job->context);
    }
}

static bool has_probe(const Scene *scene) {
    for (size_t i = 0; i < scene->probe_count; i++) {
        if (scene->probes[i].frame == scene->frame) {
            return true;
        }
    }
    return false;
}

// One frame that differs from the other scene's settles the matter.
static bool needs_other(const SceneJob *job, OtherScene which) {
    const CheckKind kind = which == OTHER_SAME_AS ? CHECK_SAME_AS : CHECK_DIFFERS_FROM;
    for (size_t i = 0; job->others[which] && i < job->result.checks.count; i++) {
        const Check *const check = &job->result.checks.items[i];
        if (check->kind == kind) {
            return outcome_is_pass(check->outcome) == (kind == CHECK_SAME_AS);
        }
    }
    return job->others[which] != NULL;
}

static bool is_needed(const SceneJob *job, const Scene *scene) {
    const RunSpec *const spec = job->spec;
    return !(spec->golden || spec->plan) || spec->output ||
           frame_has_golden(spec, scene, scene->frame) || has_probe(scene) ||
           needs_other(job, OTHER_SAME_AS) || needs_other(job, OTHER_DIFFERS_FROM);
}

bool frame_stage(FrameJob *frame, size_t number) {
    SceneJob *const job = frame->job;
    if (!spec_takes_frame(job->spec, number)) {
        return false;
    }
    const RunListener *const listener = job->context->listener;
    listener->progress(listener->context, job->result.name,
                       (Progress){.frame = number, .frame_count = job->result.frame_count});
    const bool describes_plan =
        job->spec->plan && job->spec->verbosity == VERBOSITY_VERBOSE && number == job->spec->frame;
    return scene_file_frame(job->file, number, &frame->scene, &job->diagnostics) &&
           (describes_plan || is_needed(job, &frame->scene)) &&
           view_stage(job, &frame->scene, &frame->stage);
}

// Each line gets the scene's name and frame, unless it is indented: those are keys to paste. Notes
// that repeat the last frame's are left out.
static void tell_notes(const FrameJob *frame, Buffer *notes) {
    SceneJob *const job = frame->job;
    const Hash hash = hash_text((Hash){0}, buffer_text(notes));
    if (notes->length == 0 || hash_equal(hash, job->last_notes) ||
        job->spec->verbosity == VERBOSITY_QUIET) {
        return;
    }
    job->last_notes = hash;
    Buffer text = {0};
    for (char *rest = notes->data; rest && *rest;) {
        if (*rest != ' ') {
            buffer_printf(&text, "%s: ", job->result.name);
        }
        if (*rest != ' ' && job->result.frame_count > 1) {
            buffer_printf(&text, "frame %zu: ", frame->scene.frame);
        }
        buffer_printf(&text, "%s\n", strsep(&rest, "\n"));
    }
    listener_message(job->context->listener, &text);
    buffer_release(&text);
}

// `pfm` is NULL, or gets the view's numbers.
static bool draw_view(SceneJob *job, const Stage *stage, Image *image, Buffer *legend,
                      Buffer *pfm) {
    if (!view_draw(job, stage, job->spec->view, image) ||
        (pfm && !view_encode_numbers(job, stage, job->spec->view, image, pfm))) {
        return false;
    }
    view_paint(job->spec->view, stage, image, legend);
    if (legend->failed) {
        diagnostics_out_of_memory(&job->diagnostics);
    }
    return scene_job_is_ok(job);
}

// A shorter animation holds its last frame.
static bool draw_other(SceneJob *job, const SceneFile *file, size_t number, Image *image) {
    Scene scene;
    Stage stage = {0};
    Buffer unwanted = {0};
    const size_t last = scene_file_frame_count(file) - 1;
    const bool drawn = scene_file_frame(file, MIN(number, last), &scene, &job->diagnostics) &&
                       view_stage(job, &scene, &stage) &&
                       draw_view(job, &stage, image, &unwanted, NULL);
    buffer_release(&unwanted);
    stage_release(&stage);
    scene_release(&scene);
    return drawn;
}

static bool draw_pictures(FrameJob *frame, Buffer *legend) {
    SceneJob *const job = frame->job;
    const bool needs_colors = job->spec->view != VIEW_COLOR && has_probe(&frame->scene);
    Buffer *const pfm = job->destination.format == FORMAT_PFM ? &frame->pfm : NULL;
    bool drawn = draw_view(job, &frame->stage, &frame->picture, legend, pfm) &&
                 (!needs_colors || view_draw(job, &frame->stage, VIEW_COLOR, &frame->colors));
    for (OtherScene i = 0; drawn && i < OTHER_COUNT; i++) {
        drawn = !needs_other(job, i) ||
                draw_other(job, job->others[i], frame->scene.frame, &frame->others[i]);
    }
    job->frames_drawn += drawn;
    return drawn;
}

// Of the animation, or of the frames that have goldens.
static bool is_last(const SceneJob *job, const Scene *scene) {
    const List listed = scene->test.frames;
    return job->spec->one_frame || scene->frame + 1 == job->result.frame_count ||
           (job->spec->golden && !job->spec->output && listed.count > 0 &&
            listed.items[listed.count - 1] == (double)scene->frame);
}

// An animation may fade in or out, so it counts as blank only if all its frames are.
static void explain(const FrameJob *frame) {
    SceneJob *const job = frame->job;
    const Stage *const stage = &frame->stage;
    const bool in_color = job->spec->mode == RUN_DRAW && job->spec->view == VIEW_COLOR;
    const Image *const picture = in_color ? &frame->picture : NULL;
    if (!job->has_shown && is_last(job, &frame->scene)) {
        visibility_explain(stage, picture, &job->diagnostics);
    } else if (!job->has_shown) {
        job->has_shown = !visibility_shows_nothing(stage, picture);
    }
    coverage_explain(stage, job->context->assets, &job->diagnostics);
    depth_precision_explain(stage, job->context->assets, &job->diagnostics);
}

bool frame_draw(FrameJob *frame) {
    SceneJob *const job = frame->job;
    const bool needed = is_needed(job, &frame->scene);
    const bool draws = needed && job->spec->mode == RUN_DRAW;
    Buffer notes = {0};
    if (job->spec->verbosity == VERBOSITY_VERBOSE) {
        throw_describe_all(&frame->stage, job->context->assets, &notes);
    }
    if (!draws || draw_pictures(frame, &notes)) {
        if (needed) {
            explain(frame);
        }
        tell_notes(frame, &notes);
    }
    buffer_release(&notes);
    return draws && scene_job_is_ok(job);
}
