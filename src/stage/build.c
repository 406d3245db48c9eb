#include "stage/build.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "stage/builder.h"
#include "stage/calibrated.h"

// If the points give no answer, the error is reported and the default pose stands in.
static void calibrate(Builder *builder) {
    Scene *const scene = builder->scene;
    Stage *const stage = builder->stage;
    for (size_t i = 0; i < scene->projector_count; i++) {
        Projector *const projector = &scene->projectors[i];
        if (section_is_sound(projector->section) && projector->points.count > 0) {
            (void)calibrate_projector(projector, &stage->beams[i].calibration,
                                      builder->diagnostics);
        }
    }
    // The camera's points may count the pixels of a backdrop that could not be loaded.
    const bool knows_size = section_is_sound(scene->settings.section) &&
                            (!scene->settings.backdrop.given || stage->backdrop.image);
    if (section_is_sound(scene->camera.section) && knows_size && scene->camera.points.count > 0) {
        (void)calibrate_camera(&scene->camera, scene->settings.own_size, &stage->camera_calibration,
                               builder->diagnostics);
    }
}

// A feed is what the projector sees, over black.
static void turn_into_feed(Scene *scene, size_t index) {
    const Projector *const projector = &scene->projectors[index];
    Settings *const settings = &scene->settings;
    memcpy(settings->size, projector->resolution, sizeof settings->size);
    memcpy(settings->background, (const float[]){0, 0, 0, 1}, sizeof settings->background);
    settings->backdrop = settings->shader = (Reference){0};
    scene->camera = (Camera){.section = projector->section,
                             .kind = CAMERA_FROM_PROJECTOR,
                             .from = {true, index},
                             .near = projector->near,
                             .far = projector->far};
}

// The objects and the rest stay shared with the original.
static Scene *copy_scene(const Scene *scene, Arena *arena) {
    Scene *const copy = arena_copy(arena, scene, 1, sizeof *scene);
    if (copy) {
        copy->arena = (Arena){0};
        copy->projectors =
            arena_copy(arena, scene->projectors, scene->projector_count, sizeof(Projector));
        copy->lights = arena_copy(arena, scene->lights, scene->light_count, sizeof(Light));
    }
    return copy;
}

static void run_steps(Builder *builder) {
    load_textures(builder);
    calibrate(builder);
    const Received *const received = assign_projectors(builder);
    if (!received) {
        return;
    }
    add_objects(builder, received);
    if (builder->diagnostics->out_of_memory) {
        return;
    }
    choose_origin(builder);
    aim_projectors(builder);
    add_outlines(builder);
    place_camera(builder);
    pin_quads(builder);
    add_shadings(builder);
    order_draw_calls(builder);
}

static void build(const Scene *scene, Reference feed, Assets *assets, Stage *stage,
                  Diagnostics *diagnostics) {
    *stage = (Stage){.scene = scene};
    stage->beams = arena_allocate(&stage->arena, scene->projector_count, sizeof(Beam));
    stage->textures = arena_allocate(&stage->arena, scene->texture_count, sizeof(Sampling));
    Builder builder = {.scene = copy_scene(scene, &stage->arena),
                       .assets = assets,
                       .stage = stage,
                       .diagnostics = diagnostics};
    if (builder.scene && !stage->arena.failed && !diagnostics->out_of_memory) {
        stage->scene = builder.scene;
        if (feed.given) {
            stage->feed = &stage->beams[feed.index];
            turn_into_feed(builder.scene, feed.index);
        }
        run_steps(&builder);
    }
    if (stage->arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
    free(builder.translations.items);
}

void stage_build(const Scene *scene, Assets *assets, Stage *stage, Diagnostics *diagnostics) {
    build(scene, (Reference){0}, assets, stage, diagnostics);
}

void stage_build_feed(const Scene *scene, size_t projector, Assets *assets, Stage *stage,
                      Diagnostics *diagnostics) {
    assert(projector < scene->projector_count && projector_is_real(&scene->projectors[projector]));
    build(scene, (Reference){true, projector}, assets, stage, diagnostics);
}
