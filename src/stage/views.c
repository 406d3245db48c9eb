#include "stage/views.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static const Pixel NOTHING = {0, 0, 0, 255};

// The farthest surface is still told from the background.
enum { FARTHEST_GREY = 48 };

// The scale is fixed, so that two pictures can be compared. Below the floor is only rounding.
static const double HOTTEST_WARP = 0.25;
static const double WARP_FLOOR = 1e-4;

typedef struct {
    bool any;
    float least;
    float most;
    size_t most_at;
} Extremes;

static bool measured_number(Pixel pixel, float *number) {
    const uint32_t word = measured_word(pixel);
    memcpy(number, &word, sizeof *number);
    return isfinite(*number); // MEASURED_NOTHING is a NaN
}

static Extremes find_extremes(const Image *image) {
    Extremes extremes = {.least = INFINITY, .most = -INFINITY};
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        float number = 0;
        if (measured_number(image->pixels[i], &number)) {
            extremes.any = true;
            extremes.most_at = number > extremes.most ? i : extremes.most_at;
            extremes.most = MAX(extremes.most, number);
            extremes.least = MIN(extremes.least, number);
        }
    }
    return extremes;
}

static void paint_uv(Image *image, Buffer *legend) {
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const Pixel word = image->pixels[i];
        image->pixels[i] =
            measured_word(word) == MEASURED_NOTHING ? NOTHING : (Pixel){word.r, word.g, 0, 255};
    }
    buffer_append_text(legend, "uv: red is u and green is v, from 0 to 1 and then again\n");
}

static void paint_depth(Image *image, Buffer *legend) {
    const Extremes seen = find_extremes(image);
    const double spread = (double)seen.most - seen.least;
    const bool level = spread <= 1e-5 * fmaxf(fabsf(seen.least), fabsf(seen.most));
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        float distance = 0;
        const bool drawn = measured_number(image->pixels[i], &distance);
        const double share = drawn && !level ? ((double)distance - seen.least) / spread : 0;
        const uint8_t grey = (uint8_t)lround(255 - share * (255 - FARTHEST_GREY));
        image->pixels[i] = drawn ? (Pixel){grey, grey, grey, 255} : NOTHING;
    }
    if (!seen.any) {
        buffer_append_text(legend, "depth: nothing is visible\n");
    } else if (level) {
        buffer_printf(legend, "depth: white is %.5g along the view, and all is at that distance\n",
                      seen.least);
    } else {
        buffer_printf(legend, "depth: white is %.5g along the view, and grey %d is %.5g\n",
                      seen.least, FARTHEST_GREY, seen.most);
    }
}

// Grows lighter all the way, so it also reads in grey.
static Pixel heat(double share) {
    static const double stops[][3] = {
        {20, 24, 96}, {120, 32, 140}, {216, 64, 72}, {252, 160, 24}, {255, 250, 200}};
    const double place = fmin(share, 1) * 4;
    const size_t stop = MIN((size_t)place, 3);
    float rgba[] = {0, 0, 0, 1};
    for (size_t i = 0; i < 3; i++) {
        rgba[i] = (float)(stops[stop][i] +
                          (stops[stop + 1][i] - stops[stop][i]) * (place - (double)stop)) /
                  255;
    }
    return pixel_from_floats(rgba);
}

static void paint_warp(Image *image, Buffer *legend) {
    const Extremes seen = find_extremes(image);
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        float warp = 0;
        const bool drawn = measured_number(image->pixels[i], &warp);
        image->pixels[i] =
            drawn ? heat(warp < WARP_FLOOR ? 0 : sqrt(warp / HOTTEST_WARP)) : NOTHING;
    }
    buffer_printf(legend,
                  "warp: dark blue is 0, red %g and pale yellow %g or more of the texture's size; ",
                  HOTTEST_WARP / 4, HOTTEST_WARP);
    if (seen.most >= WARP_FLOOR) {
        buffer_printf(legend, "the worst is %.4f, at (%zu, %zu)\n", seen.most,
                      seen.most_at % image->width, seen.most_at / image->width);
    } else {
        buffer_append_text(legend, "the worst is 0\n");
    }
}

// From the name alone, so that it survives edits to the rest of the scene.
static Pixel color_of(const Section *section) {
    const Hash hash = text_hash_ignoring_case((Hash){0}, section_title(section));
    const float hue = (float)(hash.low & 0xffff) / 65536 * 6;
    const float saturation = 0.45F + 0.5F * (float)(hash.low >> 16 & 0xff) / 255;
    const float value = 0.6F + 0.4F * (float)(hash.low >> 24 & 0xff) / 255;
    float rgba[] = {0, 0, 0, 1};
    for (size_t i = 0; i < 3; i++) {
        const float from_primary = fabsf(fmodf(hue + 9 - 2 * (float)i, 6) - 3);
        rgba[i] = value * (1 - saturation * glm_clamp_zo(from_primary - 1));
    }
    return pixel_from_floats(rgba);
}

static void paint_objects(const Stage *stage, Image *image, Buffer *legend) {
    Pixel *const colors = calloc(stage->drawables.count + 1, sizeof *colors); // clear until seen
    if (!colors) {
        legend->failed = true;
        return;
    }
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const size_t index = measured_word(image->pixels[i]);
        if (index < stage->drawables.count && colors[index].a == 0) {
            colors[index] = color_of(stage->drawables.items[index].object->section);
        }
        image->pixels[i] = index < stage->drawables.count ? colors[index] : NOTHING;
    }
    const Section *listed = NULL;
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Section *const section = stage->drawables.items[i].object->section;
        if (colors[i].a > 0 && section != listed) {
            buffer_printf(legend, "#%02x%02x%02x  %s\n", colors[i].r, colors[i].g, colors[i].b,
                          section_title(section));
            listed = section;
        }
    }
    free(colors);
}

void view_paint(View view, const Stage *stage, Image *image, Buffer *legend) {
    switch (view) {
    case VIEW_UV:
        paint_uv(image, legend);
        break;
    case VIEW_DEPTH:
        paint_depth(image, legend);
        break;
    case VIEW_OBJECTS:
        paint_objects(stage, image, legend);
        break;
    case VIEW_WARP:
        paint_warp(image, legend);
        break;
    default:
        break;
    }
}
