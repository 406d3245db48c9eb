#include "gpu/limits.h"

// With llvmpipe's 65,535 turns, this lets a ray visit every triangle that a scene can have.
enum { MOST_STEPS_PER_TURN_BITS = 10 };

bool limits_check_sampling(const Pass *pass, const Sampling *sampling) {
    const uint32_t limit = (uint32_t)pass->resources->max_texture_side;
    const Image *const image = sampling->image ? &sampling->image->mipmap.levels[0] : NULL;
    if (image && MAX(image->width, image->height) > limit) {
        diagnostics_error(pass->diagnostics, sampling->where,
                          "this texture is %ux%u, past the driver's limit of %u a side",
                          image->width, image->height, limit);
        return false;
    }
    return true;
}

static Location where_scene_is(const Pass *pass) {
    return section_where(pass->stage->scene->settings.section, NULL);
}

bool limits_check_pass(const Pass *pass) {
    Diagnostics *const diagnostics = pass->diagnostics;
    const size_t errors_before = diagnostics->error_count;
    const Resources *const resources = pass->resources;
    const Stage *const stage = pass->stage;
    limits_check_sampling(pass, &stage->backdrop);
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        limits_check_sampling(pass, &drawable->texture);
        limits_check_sampling(pass, &drawable->material.emissive_texture);
        if (drawable_is_surface(drawable) &&
            (GLint64)drawable->mesh->vertices.count - 1 > resources->max_index) {
            diagnostics_error(diagnostics, section_where(drawable->object->section, NULL),
                              "this object has %zu vertices, past the driver's limit of %lld",
                              drawable->mesh->vertices.count, (long long)resources->max_index + 1);
        }
    }
    for (size_t i = 0; i < stage->scene->projector_count; i++) {
        limits_check_sampling(pass, &stage->beams[i].slide);
    }
    const size_t side = (size_t)1 << (31 - __builtin_clz((unsigned)resources->max_texture_side));
    if (pass->occluders && pass->occluders->records.count > side * side) {
        diagnostics_error(diagnostics, where_scene_is(pass),
                          "the triangles that cast shadows do not fit the driver's limit of %zu a "
                          "side for a texture",
                          side);
    }
    const size_t most_texels = (size_t)MAX_PAGES * PAGE_SIDE * PAGE_SIDE;
    if (pass->table && pass->table->texel_count > most_texels) {
        diagnostics_error(diagnostics, where_scene_is(pass),
                          "the projectors' slides have %zu texels in all, past the limit of %zu",
                          pass->table->texel_count, most_texels);
    }
    return diagnostics->error_count == errors_before;
}

bool limits_lengthen_turns(Pass *pass) {
    if (pass->steps_per_turn_bits >= MOST_STEPS_PER_TURN_BITS) {
        diagnostics_error(pass->diagnostics, where_scene_is(pass),
                          "the shadow rays of one pixel pass close to tens of millions of "
                          "triangles, which is past the driver's limit on a shader's loops");
        return false;
    }
    pass->steps_per_turn_bits += 2;
    return true;
}
