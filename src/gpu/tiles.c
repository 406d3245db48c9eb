#include "gpu/tiles.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "gpu/draw.h"
#include "gpu/limits.h"
#include "image/resolve.h"

// How a picture is cut up along one axis, in samples.
typedef struct {
    uint32_t whole;
    uint32_t tile;
    uint32_t viewport; // a whole number of tiles unless it holds the picture
} TileAxis;

typedef struct {
    Pass *pass;
    TileAxis axes[2];
    bool sixteen_bit;
    void *samples; // of one tile; NULL if they go straight into the image
    Image *image;
} Tiling;

// Tiles hold whole pixels, and an even number, so that derivatives pair the same samples in all.
static TileAxis tile_axis(TileLimits limits, uint32_t samples, uint32_t per_pixel) {
    const uint32_t step = 2 * per_pixel;
    TileAxis axis = {samples, samples, samples};
    if (samples > limits.framebuffer_side) {
        axis.tile = MAX(limits.framebuffer_side / step, 1) * step;
    }
    if (samples > limits.viewport_side) {
        axis.viewport = MAX(limits.viewport_side / axis.tile, 1) * axis.tile;
    }
    return axis;
}

// A tile is reached by sliding the viewport where that can hold the whole picture, because then
// every tile clips and rounds a triangle alike. Only past that is the projection itself narrowed.
static void aim_at_tile(const Tiling *tiling) {
    Pass *const pass = tiling->pass;
    GLint offsets[2];
    for (size_t i = 0; i < 2; i++) {
        const TileAxis *const axis = &tiling->axes[i];
        const uint32_t inside = pass->corner[i] % axis->viewport;
        const double scale = (double)axis->whole / axis->viewport;
        offsets[i] = -(GLint)inside;
        pass->window.half_size[i] = (float)axis->whole / 2;
        pass->window.scale[i] = (float)(i == 0 ? scale : -scale);
        pass->window.offset[i] =
            (float)(scale - 1 - 2.0 * (pass->corner[i] - inside) / axis->viewport);
    }
    pass->resources->gl->Viewport(offsets[0], offsets[1], (GLsizei)tiling->axes[0].viewport,
                                  (GLsizei)tiling->axes[1].viewport);
}

// `box` is in pixels.
static bool read_back(const Pass *pass, GLenum attachment, GLenum type, Box box, void *samples,
                      Error *error) {
    const Gl *const gl = pass->resources->gl;
    gl->ReadBuffer(attachment);
    gl->ReadPixels(0, 0, (GLsizei)(box.width * pass->samples_per_pixel),
                   (GLsizei)(box.height * pass->samples_per_pixel), GL_RGBA, type, samples);
    return gl_check(gl, "reading the picture back", error);
}

static bool any_is_marked(const Pixel *marks, size_t count) {
    unsigned any = 0;
    for (size_t i = 0; i < count; i++) {
        any |= marks[i].r;
    }
    return any != 0;
}

// Draws again, with more steps to each turn of the shaders' loops, while the driver cuts any short.
static bool draw_to_the_end(Pass *pass, Box box, Pixel *scratch, Error *error) {
    const size_t count =
        (size_t)box.width * box.height * pass->samples_per_pixel * pass->samples_per_pixel;
    while (draw_pass(pass, error)) {
        if (!pass->marks_overruns) {
            return true;
        }
        if (!read_back(pass, GL_COLOR_ATTACHMENT1, GL_UNSIGNED_BYTE, box, scratch, error)) {
            return false;
        }
        if (!any_is_marked(scratch, count) || !limits_lengthen_turns(pass)) {
            return true;
        }
    }
    return false;
}

static void copy_words(const Pixel *words, Box box, Image *image) {
    for (size_t row = 0; row < box.height; row++) {
        memcpy(image_row(image, box.y + row) + box.x, words + row * box.width,
               box.width * sizeof(Pixel));
    }
}

static bool draw_tile(const Tiling *tiling, Error *error) {
    Pass *const pass = tiling->pass;
    const uint32_t per_pixel = pass->samples_per_pixel;
    const uint32_t *const corner = pass->corner;
    const Box box = {corner[0] / per_pixel, corner[1] / per_pixel,
                     MIN(tiling->axes[0].tile, tiling->axes[0].whole - corner[0]) / per_pixel,
                     MIN(tiling->axes[1].tile, tiling->axes[1].whole - corner[1]) / per_pixel};
    void *const samples = tiling->samples ? tiling->samples : image_row(tiling->image, box.y);
    aim_at_tile(tiling);
    if (!draw_to_the_end(pass, box, samples, error) ||
        !read_back(pass, GL_COLOR_ATTACHMENT0,
                   tiling->sixteen_bit ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, box, samples,
                   error)) {
        return false;
    }
    if (pass->view == VIEW_COLOR) {
        resolve_samples(&(Samples){samples, tiling->sixteen_bit, per_pixel}, box, tiling->image);
    } else if (tiling->samples) {
        copy_words(samples, box, tiling->image);
    }
    return true;
}

bool tiles_draw(Pass *pass, TileLimits limits, bool sixteen_bit, Image *image, Error *error) {
    const TileAxis across = tile_axis(limits, pass->samples[0], pass->samples_per_pixel);
    const TileAxis down = tile_axis(limits, pass->samples[1], pass->samples_per_pixel);
    Tiling tiling = {pass, {across, down}, sixteen_bit, .image = image};
    if (sixteen_bit || pass->samples_per_pixel > 1 || across.tile < across.whole) {
        tiling.samples =
            memory_allocate((size_t)across.tile * down.tile, sizeof(Pixel) << sixteen_bit);
        if (!tiling.samples) {
            return FAIL_OUT_OF_MEMORY(error);
        }
    }
    const Target target = {(GLsizei)across.tile, (GLsizei)down.tile, sixteen_bit,
                           pass->marks_overruns};
    bool drawn = resources_bind_target(pass->resources, target, error);
    const size_t errors_before = pass->diagnostics->error_count;
    const uint32_t columns = (across.whole - 1) / across.tile + 1;
    const uint32_t count = columns * ((down.whole - 1) / down.tile + 1);
    for (uint32_t i = 0; drawn && i < count && pass->diagnostics->error_count == errors_before;
         i++) {
        pass->corner[0] = i % columns * across.tile;
        pass->corner[1] = i / columns * down.tile;
        drawn = draw_tile(&tiling, error);
    }
    free(tiling.samples);
    return drawn;
}
