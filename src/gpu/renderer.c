#include "gpu/renderer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/stroke.h"
#include "gpu/device_gl.h"
#include "gpu/limits.h"

// Bounds the memory of a tile, however large a framebuffer the driver would allow.
enum { LARGEST_TILE_SIDE = 4096 };

struct Renderer {
    Resources resources;
    uint32_t tile_side;
    uint32_t viewport_side;
    bool has_sixteen_bit_targets;
};

// How a picture is cut up along one axis, in samples.
typedef struct {
    uint32_t whole;
    uint32_t tile;
    uint32_t viewport; // a whole number of tiles unless it holds the picture
} TileAxis;

typedef struct {
    Pass pass;
    TileAxis axes[2];
    bool sixteen_bit;
    void *samples; // of one tile; NULL if they go straight into the image
    bool within_limits;
} Tiling;

Renderer *renderer_create(Device *device, Error *error) {
    Renderer *const renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    const Gl *const gl = device_gl(device);
    resources_init(&renderer->resources, gl);
    GLint framebuffer = 0;
    GLint viewport[2] = {0, 0};
    gl->GetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &framebuffer);
    gl->GetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
    renderer->viewport_side = (uint32_t)MIN(viewport[0], viewport[1]);
    renderer->tile_side =
        MIN((uint32_t)MIN(framebuffer, LARGEST_TILE_SIDE), renderer->viewport_side);
    renderer->has_sixteen_bit_targets = gl_has_extension(gl, "GL_EXT_texture_norm16");
    if (!gl_check(gl, "reading the driver's limits", error)) {
        renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (renderer) {
        resources_release(&renderer->resources);
    }
    free(renderer);
}

void renderer_limit_tiles(Renderer *renderer, uint32_t tile_side, uint32_t viewport_side) {
    renderer->viewport_side = MIN(renderer->viewport_side, viewport_side);
    renderer->tile_side = MIN(MIN(renderer->tile_side, tile_side), renderer->viewport_side);
}

void renderer_end_frame(Renderer *renderer) {
    resources_end_frame(&renderer->resources);
}

// Tiles hold whole pixels, and an even number, so that derivatives pair the same samples in all.
static TileAxis tile_axis(const Renderer *renderer, uint32_t pixels, uint32_t per_pixel) {
    TileAxis axis = {.whole = pixels * per_pixel};
    const uint32_t step = 2 * per_pixel;
    axis.tile =
        axis.whole <= renderer->tile_side ? axis.whole : MAX(renderer->tile_side / step, 1) * step;
    axis.viewport = axis.whole <= renderer->viewport_side
                        ? axis.whole
                        : MAX(renderer->viewport_side / axis.tile, 1) * axis.tile;
    return axis;
}

// A tile is reached by sliding the viewport where that can hold the whole picture, because then
// every tile clips and rounds a triangle alike. Only past that is the projection itself narrowed.
static void aim_at_tile(Tiling *tiling, const uint32_t corner[2]) {
    GLint offsets[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const TileAxis *const along = &tiling->axes[axis];
        const uint32_t inside = corner[axis] % along->viewport;
        const double scale = (double)along->whole / along->viewport;
        offsets[axis] = -(GLint)inside;
        tiling->pass.corner[axis] = corner[axis];
        tiling->pass.window.half_size[axis] = (float)along->whole / 2;
        tiling->pass.window.scale[axis] = (float)(axis == 0 ? scale : -scale);
        tiling->pass.window.offset[axis] =
            (float)(scale - 1 - 2.0 * (corner[axis] - inside) / along->viewport);
    }
    tiling->pass.resources->gl->Viewport(offsets[0], offsets[1], (GLsizei)tiling->axes[0].viewport,
                                         (GLsizei)tiling->axes[1].viewport);
}

static void copy_words(const Pixel *words, Box box, Image *image) {
    for (size_t row = 0; row < box.height; row++) {
        memcpy(image_row(image, box.y + row) + box.x, words + row * box.width,
               box.width * sizeof(Pixel));
    }
}

static bool draw_tile(Tiling *tiling, const uint32_t corner[2], Image *image, Error *error) {
    const Gl *const gl = tiling->pass.resources->gl;
    aim_at_tile(tiling, corner);
    if (!pass_draw(&tiling->pass, error)) {
        return false;
    }
    const uint32_t per_pixel = tiling->pass.samples_per_pixel;
    const uint32_t width = MIN(tiling->axes[0].tile, tiling->axes[0].whole - corner[0]);
    const uint32_t height = MIN(tiling->axes[1].tile, tiling->axes[1].whole - corner[1]);
    const Box box = {corner[0] / per_pixel, corner[1] / per_pixel, width / per_pixel,
                     height / per_pixel};
    void *const samples = tiling->samples ? tiling->samples : image_row(image, box.y);
    gl->ReadPixels(0, 0, (GLsizei)width, (GLsizei)height, GL_RGBA,
                   tiling->sixteen_bit ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, samples);
    if (!gl_check(gl, "reading the picture back", error) || !gl_check_reset(gl, error)) {
        return false;
    }
    if (tiling->pass.view == VIEW_COLOR) {
        const Samples drawn = {samples, tiling->sixteen_bit, per_pixel};
        tiling->within_limits &= limits_check_shadows(&tiling->pass, &drawn, (size_t)width * height,
                                                      tiling->pass.diagnostics);
        resolve_samples(&drawn, box, image);
    } else if (tiling->samples) {
        copy_words(samples, box, image);
    }
    return true;
}

static bool draw_tiles(Tiling *tiling, Image *image, Error *error) {
    const TileAxis *const axes = tiling->axes;
    if (tiling->sixteen_bit || tiling->pass.samples_per_pixel > 1 || axes[0].tile < axes[0].whole) {
        tiling->samples = memory_allocate((size_t)axes[0].tile * axes[1].tile,
                                          sizeof(Pixel) << tiling->sixteen_bit);
        if (!tiling->samples) {
            return FAIL_OUT_OF_MEMORY(error);
        }
    }
    bool drawn = resources_bind_target(tiling->pass.resources, (GLsizei)axes[0].tile,
                                       (GLsizei)axes[1].tile, tiling->sixteen_bit, error);
    for (uint32_t y = 0; drawn && y < axes[1].whole; y += axes[1].tile) {
        for (uint32_t x = 0; drawn && x < axes[0].whole; x += axes[0].tile) {
            drawn = draw_tile(tiling, (const uint32_t[]){x, y}, image, error);
        }
    }
    free(tiling->samples);
    return drawn;
}

// Eight bits of a colour that is multiplied by a small alpha say little of the colour itself.
static bool blends(const Stage *stage) {
    const float alpha = stage->scene->settings.background[3];
    bool any = alpha > 0 && alpha < 1;
    for (size_t i = 0; !any && i < stage->drawables.count; i++) {
        any = drawable_is_translucent(&stage->drawables.items[i]);
    }
    return any;
}

bool renderer_draw(Renderer *renderer, Assets *assets, const Stage *stage, View view, Image *image,
                   Diagnostics *diagnostics, Error *error) {
    assert(stage->scene->settings.antialias >= 1);
    const Settings *const settings = &stage->scene->settings;
    const bool in_color = view == VIEW_COLOR;
    const uint32_t per_pixel = in_color ? settings->antialias : 1; // measurements have no mean
    Tiling tiling = {
        .pass = {.resources = &renderer->resources,
                 .stage = stage,
                 .view = view,
                 .window = {.grid_step = (float)GRID_STEP},
                 .diagnostics = diagnostics,
                 .samples_per_pixel = per_pixel,
                 .samples = {settings->size[0] * per_pixel, settings->size[1] * per_pixel}},
        .axes = {tile_axis(renderer, settings->size[0], per_pixel),
                 tile_axis(renderer, settings->size[1], per_pixel)},
        .sixteen_bit = in_color && renderer->has_sixteen_bit_targets && blends(stage),
    };
    if (in_color && stage_has_shadows(stage)) {
        tiling.pass.occluders = occluders_of_stage(assets, stage);
        if (!tiling.pass.occluders) {
            return FAIL_OUT_OF_MEMORY(error);
        }
    }
    *image = (Image){0};
    tiling.within_limits = limits_check_pass(&tiling.pass, diagnostics);
    const bool drawn = !tiling.within_limits ||
                       (image_allocate(image, settings->size[0], settings->size[1], error) &&
                        draw_tiles(&tiling, image, error));
    if (!drawn || !tiling.within_limits) {
        Error later; // flags that a failure left must not fall on the next scene
        (void)gl_check(renderer->resources.gl, "giving up", &later);
        image_release(image);
    }
    return drawn;
}
