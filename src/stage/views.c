#include "stage/views.h"

#include <assert.h>
#include <stdlib.h>

#include "base/text.h"
#include "stage/legend.h"

static const Pixel NOTHING = {0, 0, 0, 255};

// The farthest surface is still told from the background.
enum { FARTHEST_GREY = 48 };

// The scale is fixed, so that two pictures can be compared. Below the floor is only rounding.
static const double HOTTEST_WARP = 0.25;
static const double WARP_FLOOR = 1e-4;

static void paint_uv(Image *image, Buffer *legend) {
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const Pixel word = image->pixels[i];
        image->pixels[i] =
            measured_word(word) == MEASURED_NOTHING ? NOTHING : (Pixel){word.r, word.g, 0, 255};
    }
    buffer_append_text(legend, "uv: red is u and green is v, from 0 to 1 and then again\n");
}

static void paint_depth(Image *image, Buffer *legend) {
    const Statistics seen = measured_statistics(image, -INFINITY);
    const double spread = seen.max - seen.min;
    const bool level = spread <= 1e-5 * fmax(fabs(seen.min), fabs(seen.max));
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const float distance = measured_number(image->pixels[i]);
        const bool drawn = isfinite(distance);
        const double share = drawn && !level ? ((double)distance - seen.min) / spread : 0;
        const uint8_t grey = (uint8_t)lround(255 - share * (255 - FARTHEST_GREY));
        image->pixels[i] = drawn ? (Pixel){grey, grey, grey, 255} : NOTHING;
    }
    if (seen.count == 0) {
        buffer_append_text(legend, "depth: nothing is visible\n");
    } else if (level) {
        buffer_printf(legend, "depth: white is %.5g along the view, and all is at that distance\n",
                      seen.min);
    } else {
        buffer_printf(legend, "depth: white is %.5g along the view, and grey %d is %.5g\n",
                      seen.min, FARTHEST_GREY, seen.max);
    }
}

static void paint_warp(Image *image, Buffer *legend) {
    const Statistics seen = measured_statistics(image, -INFINITY);
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const float warp = measured_number(image->pixels[i]);
        const bool drawn = isfinite(warp);
        image->pixels[i] =
            drawn ? legend_heat(warp < WARP_FLOOR ? 0 : sqrt(warp / HOTTEST_WARP)) : NOTHING;
    }
    buffer_printf(legend,
                  "warp: dark blue is 0, red %g and pale yellow %g or more of the texture's size; ",
                  HOTTEST_WARP / 4, HOTTEST_WARP);
    if (seen.max >= WARP_FLOOR) {
        buffer_printf(legend, "the worst is %.4f, at (%zu, %zu)\n", seen.max,
                      seen.max_at % image->width, seen.max_at / image->width);
    } else {
        buffer_append_text(legend, "the worst is 0\n");
    }
}

static void paint_quantity(const char *name, const char *unit, Image *image, Buffer *legend) {
    const Statistics seen = measured_statistics(image, 0);
    const double top = legend_top(image);
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const float value = measured_number(image->pixels[i]);
        const Pixel color = value > 0 ? legend_heat(value / top) : LEGEND_UNREACHED;
        image->pixels[i] = isnan(value) ? NOTHING : color;
    }
    if (seen.count > 0) {
        buffer_printf(legend,
                      "%s: dark blue is 0, red %g and pale yellow %g %s or more; grey is not "
                      "reached; what is reached has %.4g to %.4g %s\n",
                      name, top / 2, top, unit, seen.min, seen.max, unit);
    } else {
        buffer_printf(legend, "%s: no projector reaches what is in view\n", name);
    }
}

static void paint_overlap(Image *image, Buffer *legend) {
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const float count = measured_number(image->pixels[i]);
        image->pixels[i] = isfinite(count) ? legend_overlap((size_t)lroundf(count)) : NOTHING;
    }
    buffer_append_text(legend, "overlap: grey is reached by no projector, blue by 1, green by 2, "
                               "yellow by 3 and red by 4 or more\n");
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
    case VIEW_LUX:
        paint_quantity("lux", "lux", image, legend);
        break;
    case VIEW_PIXEL_SIZE:
        paint_quantity("pixel size", "mm", image, legend);
        break;
    case VIEW_OVERLAP:
        paint_overlap(image, legend);
        break;
    default:
        break;
    }
}

static float object_number(const Stage *stage, size_t index) {
    const bool is_object =
        index < stage->drawables.count && !stage->drawables.items[index].is_outline;
    return is_object ? (float)(stage->drawables.items[index].object - stage->scene->objects) : NAN;
}

void view_numbers(View view, const Stage *stage, const Image *image, float *values) {
    assert(view != VIEW_UV);
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        const Pixel pixel = image->pixels[i];
        if (view == VIEW_COLOR) {
            *values++ = (float)pixel.r / UINT8_MAX;
            *values++ = (float)pixel.g / UINT8_MAX;
            *values++ = (float)pixel.b / UINT8_MAX;
        } else {
            *values++ = view == VIEW_OBJECTS ? object_number(stage, measured_word(pixel))
                                             : measured_number(pixel);
        }
    }
}

bool require_real_projector(const char *purpose, const Scene *scene, Diagnostics *diagnostics) {
    const Section *candidate = NULL;
    for (size_t i = scene->projector_count; i-- > 0;) {
        const Projector *const projector = &scene->projectors[i];
        if (projector_is_real(projector)) {
            return true;
        }
        candidate = projector->kind == PROJECT_PERSPECTIVE ? projector->section : candidate;
    }
    diagnostics_error(
        diagnostics, section_where(candidate ? candidate : scene->settings.section, NULL),
        "%s needs a real projector; add 'resolution', such as 1920 1080, to %s[%s]", purpose,
        candidate ? "" : "a perspective ", candidate ? section_title(candidate) : "projector");
    return false;
}

bool view_check(View view, const Scene *scene, Diagnostics *diagnostics) {
    if (view != VIEW_LUX && view != VIEW_PIXEL_SIZE && view != VIEW_OVERLAP) {
        return true;
    }
    const size_t errors_before = diagnostics->error_count;
    require_real_projector("this view", scene, diagnostics);
    for (size_t i = 0; view == VIEW_LUX && i < scene->projector_count; i++) {
        const Projector *const projector = &scene->projectors[i];
        if (projector_is_real(projector) && projector->lumens <= 0) {
            diagnostics_error(diagnostics, section_where(projector->section, NULL),
                              "the lux view needs the brightness of [%s]; add 'lumens'",
                              section_title(projector->section));
        }
    }
    return diagnostics->error_count == errors_before;
}
