#include <stdlib.h>
#include <string.h>

#include "cli/shot.h"
#include "stage/coverage.h"
#include "stage/throw.h"
#include "stage/visibility.h"
#include "version.h"

static void describe_throws(const Stage *stage, Buffer *notes) {
    for (size_t i = 0; i < stage->scene->projector_count; i++) {
        const Lens *const lens = &stage->beams[i].lens;
        if (lens_is_round(lens)) {
            continue;
        }
        const Throw measured = throw_measure(stage, lens);
        buffer_printf(notes, "[%s] ", section_title(lens->projector->section));
        if (measured.surface) {
            buffer_printf(
                notes,
                "meets [%s] at distance %.5g; the picture there is %.5g wide and %.5g high\n",
                section_title(measured.surface), measured.distance, measured.width,
                measured.height);
        } else {
            buffer_append_text(notes, "has no surface on its axis\n");
        }
    }
}

static bool draw(Task *task, const Stage *stage, View view, Image *image) {
    Studio *const studio = task->setup->studio;
    Renderer *const renderer = studio_renderer(studio);
    if (!renderer) {
        task_fail(task, STATUS_NO_GL, "cannot draw without OpenGL ES 3");
        return false;
    }
    Error error;
    if (!renderer_draw(renderer, &studio->assets, stage, view, image, &task->diagnostics, &error)) {
        task_fail(task, STATUS_NO_GL, error.message);
    }
    return task_is_sound(task);
}

static bool draw_view(Task *task, const Stage *stage, Image *image, Buffer *legend) {
    const View view = task->setup->options->view;
    if (!draw(task, stage, view, image)) {
        return false;
    }
    view_paint(view, stage, image, legend);
    if (legend->failed) {
        diagnostics_out_of_memory(&task->diagnostics);
    }
    return task_is_sound(task);
}

// A shorter animation holds its last frame.
static void draw_other(Task *task, const SceneFile *file, size_t frame, Image *image) {
    Scene scene;
    Stage stage = {0};
    Buffer unwanted = {0};
    if (scene_file_frame(file, MIN(frame, scene_file_frame_count(file) - 1), &scene,
                         &task->diagnostics)) {
        stage_build(&scene, &task->setup->studio->assets, &stage, &task->diagnostics);
    }
    if (task_is_sound(task)) {
        draw_view(task, &stage, image, &unwanted);
    }
    buffer_release(&unwanted);
    stage_release(&stage);
    scene_release(&scene);
}

static bool has_probe(const Scene *scene) {
    for (size_t i = 0; i < scene->probe_count; i++) {
        if (scene->probes[i].frame == scene->frame) {
            return true;
        }
    }
    return false;
}

static bool awaits_difference(const Task *task, OtherScene which) {
    return task->others[which] && !task->differs[which];
}

static void draw_pictures(Shot *shot, const Stage *stage) {
    Task *const task = shot->task;
    const bool in_color = task->setup->options->view == VIEW_COLOR;
    if (!draw_view(task, stage, &shot->picture, &shot->notes) ||
        (!in_color && has_probe(&shot->scene) && !draw(task, stage, VIEW_COLOR, &shot->colors))) {
        return;
    }
    for (OtherScene i = 0; i < OTHER_COUNT && task_is_sound(task); i++) {
        if (awaits_difference(task, i)) {
            draw_other(task, task->others[i], shot->scene.frame, &shot->others[i]);
        }
    }
    shot->provenance = (Provenance){
        .program = "render " RENDER_VERSION,
        .driver = studio_driver(task->setup->studio),
        .source = strcmp(task->entry->path, "-") == 0 ? NULL : task->entry->path,
        .scene = task->hash,
        .files = stage->files,
    };
}

static void stage_and_draw(Shot *shot) {
    Task *const task = shot->task;
    const Options *const options = task->setup->options;
    Stage stage;
    stage_build(&shot->scene, &task->setup->studio->assets, &stage, &task->diagnostics);
    if (task_is_sound(task) && options->volume == VOLUME_VERBOSE) {
        describe_throws(&stage, &shot->notes);
    }
    if (task_is_sound(task) && options->action == ACTION_RENDER) {
        draw_pictures(shot, &stage);
    }
    if (task_is_sound(task)) {
        const bool in_color = options->action == ACTION_RENDER && options->view == VIEW_COLOR;
        visibility_explain(&stage, in_color ? &shot->picture : NULL, &task->diagnostics);
        coverage_explain(&stage, &task->setup->studio->assets, &task->diagnostics);
    }
    stage_release(&stage);
    studio_end_frame(task->setup->studio);
}

Shot *shot_draw(Task *task, size_t frame, bool is_first) {
    const Options *const options = task->setup->options;
    Shot *const shot = calloc(1, sizeof *shot);
    if (!shot) {
        diagnostics_out_of_memory(&task->diagnostics);
        return NULL;
    }
    shot->task = task;
    shot->is_first = is_first;
    shot->developing = (Job){.run = shot_develop, .argument = shot};
    const bool usable = scene_file_frame(task->file, frame, &shot->scene, &task->diagnostics);
    shot->is_written =
        options->action == ACTION_RENDER && task->setup->destination.kind != DESTINATION_NONE;
    shot->has_golden = usable && frame_has_golden(options, &shot->scene, frame);
    const bool needed =
        usable &&
        (!options->golden || shot->is_written || shot->has_golden || has_probe(&shot->scene) ||
         awaits_difference(task, OTHER_SAME_AS) || awaits_difference(task, OTHER_DIFFERS_FROM));
    if (needed) {
        stage_and_draw(shot);
    }
    if (!needed || !task_is_sound(task)) {
        shot_destroy(shot);
        return NULL;
    }
    return shot;
}

void shot_destroy(Shot *shot) {
    for (size_t i = 0; i < shot->findings.count; i++) {
        finding_release(&shot->findings.items[i]);
    }
    free(shot->findings.items);
    for (size_t i = 0; i < OTHER_COUNT; i++) {
        image_release(&shot->others[i]);
    }
    image_release(&shot->picture);
    image_release(&shot->colors);
    buffer_release(&shot->notes);
    buffer_release(&shot->encoded);
    arena_release(&shot->arena);
    scene_release(&shot->scene);
    free(shot);
}
