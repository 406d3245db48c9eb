#include "gpu/limits.h"

static void check_sampling(const Resources *resources, const Sampling *sampling,
                           Diagnostics *diagnostics) {
    const uint32_t limit = (uint32_t)resources->max_texture_side;
    const Image *const image = sampling->image ? &sampling->image->mipmap.levels[0] : NULL;
    if (image && MAX(image->width, image->height) > limit) {
        diagnostics_error(diagnostics, sampling->where,
                          "this texture is %ux%u, past the driver's limit of %u a side",
                          image->width, image->height, limit);
    }
}

static Location where_shadows_are_asked_for(const Scene *scene) {
    size_t first = 0;
    while (!scene->projectors[first].shadows) {
        first++;
    }
    return section_where(scene->projectors[first].section, "shadows");
}

bool limits_check_pass(const Pass *pass, Diagnostics *diagnostics) {
    const size_t errors_before = diagnostics->error_count;
    const Resources *const resources = pass->resources;
    const Stage *const stage = pass->stage;
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        check_sampling(resources, &drawable->texture, diagnostics);
        if (drawable_is_surface(drawable) &&
            (GLint64)drawable->mesh->vertices.count - 1 > resources->max_index) {
            diagnostics_error(diagnostics, section_where(drawable->object->section, NULL),
                              "this object has %zu vertices, past the driver's limit of %lld",
                              drawable->mesh->vertices.count, (long long)resources->max_index + 1);
        }
    }
    for (size_t i = 0; i < stage->scene->projector_count; i++) {
        check_sampling(resources, &stage->beams[i].slide, diagnostics);
    }
    const size_t side = (size_t)1 << (31 - __builtin_clz((unsigned)resources->max_texture_side));
    if (pass->occluders && pass->occluders->records.count > side * side) {
        diagnostics_error(diagnostics, where_shadows_are_asked_for(stage->scene),
                          "the triangles that cast shadows do not fit the driver's limit of %zu a "
                          "side for a texture",
                          side);
    }
    return diagnostics->error_count == errors_before;
}

// See the end of shaders/color.frag.
static bool is_marked(const Samples *samples, size_t index) {
    const uint16_t *const words = samples->data;
    const uint8_t *const bytes = samples->data;
    // Blending can round red up past alpha, but only by a little.
    return samples->sixteen_bit ? words[4 * index] > words[4 * index + 3] + 8 * 257
                                : bytes[4 * index] > bytes[4 * index + 3] + 8;
}

bool limits_check_shadows(const Pass *pass, const Samples *samples, size_t count,
                          Diagnostics *diagnostics) {
    for (size_t i = 0; pass->occluders && i < count; i++) {
        if (is_marked(samples, i)) {
            diagnostics_error(
                diagnostics, where_shadows_are_asked_for(pass->stage->scene),
                "a shadow ray passes close to tens of thousands of triangles, which is past the "
                "driver's limit on a shader's loops");
            return false;
        }
    }
    return true;
}
