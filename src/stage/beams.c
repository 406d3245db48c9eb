// Projectors: their lenses and slides, which objects receive them, and their outlines.
#include <assert.h>
#include <string.h>

#include "stage/builder.h"
#include "stage/meshes.h"
#include "stage/raycast.h"

static_assert(MAX_PROJECTORS <= UINT16_MAX, "a drawable lists its projectors in 16 bits");

static bool shines(const Projector *projector) {
    return section_is_sound(projector->section) &&
           (projector->texture.given || projector_is_real(projector));
}

static void receive(Received *received, size_t projector) {
    // A projector may name an object twice.
    if (received->count == 0 || received->projectors[received->count - 1] != projector) {
        received->projectors[received->count++] = (uint16_t)projector;
    }
}

// Objects that no projector names share the list `common`, which gets room here as theirs do.
static bool make_room(const Scene *scene, Arena *arena, Received *lists, Received *common) {
    size_t common_count = 0;
    for (size_t i = 0; i < scene->projector_count; i++) {
        const List objects = scene->projectors[i].objects;
        if (shines(&scene->projectors[i])) {
            common_count += objects.is_word;
            for (size_t n = 0; n < objects.count; n++) {
                lists[(size_t)objects.items[n]].count++;
            }
        }
    }
    for (size_t i = 0; i < scene->object_count; i++) {
        if (lists[i].count > 0) {
            lists[i] = (Received){.projectors = arena_allocate(arena, common_count + lists[i].count,
                                                               sizeof(uint16_t))};
        }
    }
    common->projectors = arena_allocate(arena, common_count, sizeof(uint16_t));
    return !arena->failed;
}

const Received *assign_projectors(Builder *builder) {
    const Scene *const scene = builder->scene;
    Arena *const arena = &builder->stage->arena;
    Received *const lists = arena_allocate(arena, scene->object_count, sizeof *lists);
    Received common = {0};
    if (!lists || !make_room(scene, arena, lists, &common)) {
        return NULL;
    }
    for (size_t i = 0; i < scene->projector_count; i++) {
        const List objects = scene->projectors[i].objects;
        if (!shines(&scene->projectors[i])) {
            continue;
        }
        for (size_t n = 0; n < (objects.is_word ? scene->object_count : objects.count); n++) {
            Received *const own = &lists[objects.is_word ? n : (size_t)objects.items[n]];
            if (own->projectors) {
                receive(own, i);
            }
        }
        if (objects.is_word) {
            receive(&common, i);
        }
    }
    for (size_t i = 0; i < scene->object_count; i++) {
        lists[i] = lists[i].projectors ? lists[i] : common;
    }
    return lists;
}

static void aim_projector(Builder *builder, const Projector *projector, Beam *beam) {
    const Stage *const stage = builder->stage;
    if (projector->texture.given && !(stage->feed && projector_is_real(projector))) {
        beam->slide = stage->textures[projector->texture.index];
        beam->slide.wrap[0] = beam->slide.wrap[1] = WRAP_CLAMP;
    }
    const Image *const slide = beam->slide.image ? &beam->slide.image->mipmap.levels[0] : NULL;
    if (!lens_make(projector, slide ? (double)slide->width / slide->height : 1, &beam->lens)) {
        diagnostics_error(builder->diagnostics, section_where(projector->section, "matrix"),
                          "this matrix makes no picture: its x, y and w rows are not independent");
    }
}

void aim_projectors(Builder *builder) {
    const Scene *const scene = builder->scene;
    for (size_t i = 0; i < scene->projector_count; i++) {
        if (section_is_sound(scene->projectors[i].section)) {
            aim_projector(builder, &scene->projectors[i], &builder->stage->beams[i]);
        }
    }
}

static const Mesh *outline_of(Builder *builder, const Lens *lens) {
    if (!projector_is_real(lens->projector)) {
        return mesh_of_outline(builder->assets, lens, NULL);
    }
    const Occluders *const occluders = occluders_of_stage(builder->assets, builder->stage);
    if (!occluders) {
        return NULL;
    }
    Vector corners[4];
    raycast_beam_border(occluders, lens, lens->projector->far, COUNT_OF(corners), corners);
    return mesh_of_outline(builder->assets, lens, corners);
}

static void add_outline(Builder *builder, const Lens *lens) {
    Object *const style = arena_allocate(&builder->stage->arena, 1, sizeof *style);
    if (!style) {
        return;
    }
    *style = (Object){.section = lens->projector->section,
                      .line_width = 1,
                      .depth_test = true,
                      .overlay = projector_is_real(lens->projector)}; // its end lies on a surface
    memcpy(style->color, lens->projector->frustum, sizeof style->color);
    const Drawable outline = {.world_from_object = GLMS_MAT4_IDENTITY_INIT,
                              .object = style,
                              .mesh = outline_of(builder, lens),
                              .is_outline = true};
    if (!outline.mesh || !ARRAY_PUSH(&builder->stage->drawables, outline)) {
        diagnostics_out_of_memory(builder->diagnostics);
    }
}

void add_outlines(Builder *builder) {
    for (size_t i = 0; i < builder->scene->projector_count; i++) {
        const Projector *const projector = &builder->scene->projectors[i];
        if (section_is_sound(projector->section) && projector->frustum[3] > 0 &&
            !(builder->stage->feed && projector_is_real(projector))) {
            add_outline(builder, &builder->stage->beams[i].lens);
        }
    }
}
