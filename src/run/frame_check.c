#include "run/frame_check.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "run/destination.h"
#include "verify/frame_checks.h"

// Of the scene's values, and of the options that choose what is shown of it.
static Hash hash_of_request(const SceneJob *job) {
    const Hash hash = hash_number(scene_file_hash(job->file), job->spec->view);
    return job->spec->feed ? text_hash_ignoring_case(hash, job->spec->feed) : hash;
}

static void check_golden(const FrameJob *frame, FrameChecks *checks) {
    const SceneJob *const job = frame->job;
    const RunSpec *const spec = job->spec;
    const size_t number = frame->scene.frame;
    char *const path = golden_path(spec, job->entry->name, number, job->result.frame_count);
    const Golden golden = {
        .path = path,
        .frame = number,
        .test = &frame->scene.test,
        .provenance = {.program = arena_printf(&checks->arena, "render %s", spec->version),
                       .driver = device_driver(job->context->device),
                       .subpixel_bits = renderer_subpixel_bits(job->context->renderer),
                       .source = strcmp(job->entry->path, "-") == 0 ? NULL : job->entry->path,
                       .has_view = spec->view != VIEW_COLOR || spec->feed,
                       .scene = hash_of_request(job),
                       .files = frame->stage.files,
                       .shaders = frame->stage.shader_files},
        .update = spec->update,
    };
    checks->arena.failed |= !path;
    if (!checks->arena.failed) {
        frame_checks_golden(checks, &golden, &frame->picture);
    }
    free(path);
}

// An antialiased edge spills into pixels whose centres are background; they count as its object's.
static uint32_t owner_near(const Image *measured, size_t x, size_t y, size_t reach) {
    uint32_t owner = measured_word(image_row(measured, y)[x]);
    for (size_t j = y - MIN(y, reach); j <= y + reach && j < measured->height; j++) {
        for (size_t i = x - MIN(x, reach);
             i <= x + reach && i < measured->width && owner == MEASURED_NOTHING; i++) {
            owner = measured_word(image_row(measured, j)[i]);
        }
    }
    return owner;
}

static bool attribute(FrameChecks *checks, const Stage *stage, const Image *measured) {
    const size_t background = stage->drawables.count;
    const char **const names = memory_allocate(background + 1, sizeof *names);
    uint32_t *const owners = memory_allocate(image_pixel_count(measured), sizeof *owners);
    const bool allocated = names && owners;
    for (size_t i = 0; allocated && i <= background; i++) {
        names[i] = i < background ? section_title(stage->drawables.items[i].object->section)
                                  : "background";
    }
    for (size_t i = 0; allocated && i < image_pixel_count(measured); i++) {
        const uint32_t owner = owner_near(measured, i % measured->width, i / measured->width,
                                          stage->scene->settings.antialias > 1);
        owners[i] = MIN(owner, (uint32_t)background);
    }
    if (allocated) {
        frame_checks_count_owners(checks, owners, names, background + 1);
    }
    free(owners);
    free(names);
    return allocated;
}

// Finds which objects are drawn at the pixels that failed, by drawing the frame once more.
static void find_owners(const FrameJob *frame, FrameChecks *checks) {
    Image measured = {0};
    if (scene_job_draw(frame->job, &frame->stage, VIEW_OBJECTS, &measured)) {
        checks->arena.failed |= !attribute(checks, &frame->stage, &measured);
    }
    image_release(&measured);
}

void frame_check(FrameJob *frame) {
    SceneJob *const job = frame->job;
    const Scene *const scene = &frame->scene;
    FrameChecks checks = frame_checks_begin(&job->result, scene->frame, job->spec->report);
    if (job->frames_drawn == 1) {
        frame_checks_show(&checks, &frame->picture);
    }
    if (frame_has_golden(job->spec, scene, scene->frame)) {
        check_golden(frame, &checks);
    }
    for (OtherScene i = 0; i < OTHER_COUNT; i++) {
        if (frame->others[i].pixels) {
            frame_checks_other_scene(&checks,
                                     i == OTHER_SAME_AS ? CHECK_SAME_AS : CHECK_DIFFERS_FROM,
                                     &scene->test, &frame->others[i], &frame->picture);
        }
    }
    for (size_t i = 0; i < scene->probe_count; i++) {
        if (scene->probes[i].frame == scene->frame) {
            frame_checks_probe(&checks, &scene->probes[i],
                               frame->colors.pixels ? &frame->colors : &frame->picture);
        }
    }
    if (frame_checks_need_owners(&checks) && checks.status == STATUS_FINE) {
        find_owners(frame, &checks);
    }
    frame_checks_finish(&checks, &job->result, &job->diagnostics);
    frame_checks_release(&checks);
}
