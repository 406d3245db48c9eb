#include "gpu/renderer.h"

#include <stdlib.h>

#include "gpu/limits.h"
#include "gpu/subpixel.h"
#include "gpu/tiles.h"
#include "gpu/user_program.h"

// Bounds the memory of a tile, however large a framebuffer the driver would allow.
enum { LARGEST_TILE_SIDE = 4096 };

// No driver's limit on loops is reached by a pixel whose rays can read this many records in all.
enum { FEW_RECORDS = 4096 };

struct Renderer {
    Resources resources;
    Cache user_programs;
    TileLimits limits;
    unsigned subpixel_bits;
    bool has_sixteen_bit_targets;
    bool is_lost;
};

Renderer *renderer_create(Device *device, Error *error) {
    Renderer *const renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    const Gl *const gl = device_gl(device);
    resources_init(&renderer->resources, gl);
    renderer->user_programs = user_program_cache(&renderer->resources);
    GLint framebuffer = 0;
    GLint viewport[2] = {0, 0};
    gl->GetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &framebuffer);
    gl->GetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
    renderer->limits = (TileLimits){(uint32_t)framebuffer, (uint32_t)viewport[0]};
    renderer_limit_tiles(renderer, LARGEST_TILE_SIDE, (uint32_t)viewport[1]);
    renderer->has_sixteen_bit_targets = gl_has_extension(gl, "GL_EXT_texture_norm16");
    if (!gl_check(gl, "reading the driver's limits", error) ||
        !subpixel_bits_find(&renderer->resources, &renderer->subpixel_bits, error)) {
        renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (renderer) {
        cache_release(&renderer->user_programs);
        resources_release(&renderer->resources);
    }
    free(renderer);
}

void renderer_limit_tiles(Renderer *renderer, uint32_t tile_side, uint32_t viewport_side) {
    TileLimits *const limits = &renderer->limits;
    limits->viewport_side = MIN(limits->viewport_side, viewport_side);
    limits->framebuffer_side = MIN(MIN(limits->framebuffer_side, tile_side), limits->viewport_side);
}

void renderer_end_frame(Renderer *renderer) {
    resources_end_frame(&renderer->resources);
    cache_end_frame(&renderer->user_programs);
}

bool renderer_is_lost(const Renderer *renderer) {
    return renderer->is_lost;
}

unsigned renderer_subpixel_bits(const Renderer *renderer) {
    return renderer->subpixel_bits;
}

// Eight bits of a colour that is multiplied by a small alpha say little of the colour itself.
static bool needs_sixteen_bits(const Pass *pass) {
    const Stage *const stage = pass->stage;
    const float alpha = stage->scene->settings.background[3];
    bool any = (alpha > 0 && alpha < 1) ||
               (stage->backdrop.image && !stage->backdrop.image->mipmap.opaque);
    for (size_t i = 0; !any && i < stage->drawables.count; i++) {
        // Over an opaque background a picture shader blends only once, which loses nothing.
        const Drawable *const drawable = &stage->drawables.items[i];
        any = pass_blends(pass, drawable) && (alpha < 1 || !drawable->is_picture);
    }
    return any && pass->view == VIEW_COLOR;
}

// The most that one fragment sends.
static size_t count_shadow_rays(const Pass *pass) {
    const Scene *const scene = pass->stage->scene;
    size_t count = 0;
    for (size_t i = 0; i < scene->projector_count; i++) {
        count += projection_shadows(&pass->projection, &pass->stage->beams[i]);
    }
    for (size_t i = 0; pass->view == VIEW_COLOR && i < scene->light_count; i++) {
        count += scene->lights[i].shadows;
    }
    return count;
}

// Gives the pass its occluders and its table, if it needs them. False if memory is short.
static bool prepare_light(Pass *pass, Assets *assets, ProjectorTable *table) {
    const size_t rays = count_shadow_rays(pass);
    const bool needs_table = projector_table_is_needed(&pass->projection);
    if (rays == 0 && !needs_table) {
        return true;
    }
    const Occluders *const surfaces = occluders_of_stage(assets, pass->stage);
    if (!surfaces) {
        return false;
    }
    pass->occluders = rays > 0 ? surfaces : NULL;
    pass->marks_overruns = rays * surfaces->records.count > FEW_RECORDS;
    pass->table = needs_table ? table : NULL;
    return !needs_table || projector_table_build(&pass->projection, surfaces, pass->samples, table);
}

static bool draw(Renderer *renderer, Pass *pass, Assets *assets, Image *image, Error *error) {
    const uint32_t *const size = pass->stage->scene->settings.size;
    const bool sixteen_bit = renderer->has_sixteen_bit_targets && needs_sixteen_bits(pass);
    ProjectorTable table = {0};
    bool drawn = prepare_light(pass, assets, &table) || FAIL_OUT_OF_MEMORY(error);
    if (drawn && limits_check_pass(pass)) {
        drawn = image_allocate(image, size[0], size[1], error) &&
                tiles_draw(pass, renderer->limits, sixteen_bit, image, error);
    }
    pass->table = NULL;
    projector_table_release(&table);
    return drawn;
}

// A reset explains any other failure, and spoils what seemed to be none.
static bool check_context(Renderer *renderer, bool drawn, Error *error) {
    const Gl *const gl = renderer->resources.gl;
    Error later = {0}; // flags that a failure left must not fall on the next scene
    (void)gl_check(gl, "giving up", &later);
    renderer->is_lost =
        gl_was_reset(gl) || gl_error_is_reset(&later) || (!drawn && gl_error_is_reset(error));
    return renderer->is_lost ? gl_fail_for_reset(error) : drawn;
}

bool renderer_draw(Renderer *renderer, Assets *assets, const Stage *stage, View view, Image *image,
                   Diagnostics *diagnostics, Error *error) {
    const Settings *const settings = &stage->scene->settings;
    const uint32_t per_pixel = view == VIEW_COLOR ? settings->antialias : 1; // no mean of numbers
    Pass pass = {
        .resources = &renderer->resources,
        .user_programs = &renderer->user_programs,
        .stage = stage,
        .view = view,
        .projection = projection_of(stage, view),
        .samples_per_pixel = per_pixel,
        .samples = {settings->size[0] * per_pixel, settings->size[1] * per_pixel},
        .window = {.grid_step = 1 / (float)(1U << renderer->subpixel_bits)},
        .diagnostics = diagnostics,
    };
    *image = (Image){0};
    const size_t errors_before = diagnostics->error_count;
    const bool drawn =
        renderer->is_lost
            ? gl_fail_for_reset(error)
            : check_context(renderer, draw(renderer, &pass, assets, image, error), error);
    if (!drawn || diagnostics->error_count > errors_before) {
        image_release(image);
    }
    return drawn;
}
