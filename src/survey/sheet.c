#include "survey/sheet.h"

#include "image/encode.h"
#include "image/mipmap.h"
#include "sheet_style.h"
#include "stage/legend.h"
#include "survey/drawing.h"
#include "verify/escape.h"

enum { LARGEST_PREVIEW = 1280, COLOR_BAR_STOPS = 4 };

static void append_base64(const Buffer *bytes, Buffer *out) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->length; at += 3) {
        const size_t count = MIN(bytes->length - at, 3);
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            bits |= (uint32_t)(unsigned char)bytes->data[at + i] << (16 - 8 * i);
        }
        char group[] = "====";
        for (size_t i = 0; i <= count; i++) {
            group[i] = digits[bits >> (18 - 6 * i) & 63];
        }
        buffer_append(out, group, 4);
    }
}

const char *sheet_encode_preview(Image *picture, Arena *arena, Error *error) {
    Mipmap mipmap;
    if (!mipmap_build(picture, true, ALPHA_PREMULTIPLIED, &mipmap, error)) {
        return NULL;
    }
    const Image *level = mipmap.levels;
    while (MAX(level->width, level->height) > LARGEST_PREVIEW) {
        level++;
    }
    Buffer png = {0};
    Buffer text = {0};
    const bool encoded = encode_compact_png(level, NULL, &png, error);
    append_base64(&png, &text);
    const char *const preview = arena_adopt(arena, buffer_take(&text));
    buffer_release(&png);
    mipmap_release(&mipmap);
    return encoded && (preview || FAIL_OUT_OF_MEMORY(error)) ? preview : NULL;
}

static void append_picture(const char *preview, const char *description, Buffer *out) {
    buffer_printf(out, "<img alt=\"%s\" src=\"data:image/png;base64,%s\">\n", description, preview);
}

static void append_figure(const char *preview, const char *caption, Buffer *out) {
    buffer_append_text(out, "<figure>");
    append_picture(preview, caption, out);
    buffer_printf(out, "<figcaption>%s</figcaption></figure>\n", caption);
}

static void append_swatch(Pixel color, Buffer *out) {
    buffer_printf(out, "<i style=\"background:#%02x%02x%02x\"></i>", color.r, color.g, color.b);
}

static void append_color_bar(double top, const char *unit, Buffer *out) {
    buffer_append_text(out, "<div class=\"bar\" style=\"background:linear-gradient(90deg");
    for (int i = 0; i <= COLOR_BAR_STOPS; i++) {
        const Pixel color = legend_heat((double)i / COLOR_BAR_STOPS);
        buffer_printf(out, ",#%02x%02x%02x", color.r, color.g, color.b);
    }
    buffer_append_text(out, ")\"></div><div class=\"ticks\">");
    buffer_printf(out, "<span>0</span><span>%g</span><span>%g %s</span></div>\n", top / 2, top,
                  unit);
}

static void append_overlap_key(Buffer *out) {
    buffer_append_text(out, "<div class=\"key\">");
    for (size_t count = 0; count <= LEGEND_MOST_OVERLAP; count++) {
        buffer_append_text(out, "<span>");
        append_swatch(legend_overlap(count), out);
        buffer_printf(out, "%zu%s</span>", count,
                      count == LEGEND_MOST_OVERLAP ? "+ projectors" : "");
    }
    buffer_append_text(out, "</div>\n");
}

// With no unit it is the map of overlap.
static void append_map(const SurveyPicture *map, const char *caption, const char *unit,
                       Buffer *out) {
    buffer_append_text(out, "<figure>");
    if (map->preview) {
        append_picture(map->preview, caption, out);
    } else {
        buffer_append_text(
            out, "<p class=\"missing\">Not known: it needs the lumens of every projector.</p>");
    }
    if (!unit) {
        append_overlap_key(out);
    } else if (map->top > 0) {
        append_color_bar(map->top, unit, out);
    }
    buffer_printf(out, "<figcaption>%s</figcaption></figure>\n", caption);
}

static void append_maps(const Survey *survey, Buffer *out) {
    buffer_append_text(out, "<section><h2>Light on the surfaces</h2><div class=\"three\">\n");
    append_map(&survey->lux, "Brightness at full white, before blending", "lux", out);
    append_map(&survey->pixel_size, "Size of a pixel", "mm", out);
    append_map(&survey->overlap, "Overlap", NULL, out);
    buffer_append_text(
        out, "</div><p class=\"note\">No projector reaches what is grey.</p></section>\n");
}

// To about a millimetre, which is as well as a projector can be hung.
static int decimals_of(Unit unit) {
    return (int)lround(log10(unit_in_metres(unit) * 1000));
}

static void append_point(const char *label, Vector point, Unit unit, Buffer *out) {
    const int decimals = decimals_of(unit);
    const double steps = pow(10, decimals);
    const double numbers[] = {point.x, point.y, point.z};
    buffer_printf(out, "<tr><th>%s<td>", label);
    for (size_t i = 0; i < 3; i++) {
        buffer_printf(out, "%c %.*f%s", "xyz"[i], decimals, round(numbers[i] * steps) / steps + 0.0,
                      i < 2 ? ", " : " ");
    }
    buffer_printf(out, "%s\n", unit_name(unit));
}

static void append_range(const char *label, Statistics statistics, int decimals, const char *unit,
                         Buffer *out) {
    buffer_printf(out, "<tr><th>%s<td>", label);
    if (statistics.count > 0) {
        buffer_printf(out, "%.*f %s on average, from %.*f to %.*f\n", decimals, statistics.mean,
                      unit, decimals, statistics.min, decimals, statistics.max);
    } else {
        buffer_append_text(out, "not known\n");
    }
}

static void append_throw(const Throw *throw, Unit unit, Buffer *out) {
    if (!throw->surface) {
        buffer_append_text(out, "<tr><th>Throw<td>no surface lies on the lens's axis\n");
        return;
    }
    const int decimals = decimals_of(unit);
    buffer_printf(out, "<tr><th>Throw<td>%.*f %s%s", decimals, throw->distance, unit_name(unit),
                  *section_name(throw->surface) ? " to " : "");
    escape_markup(section_name(throw->surface), out);
    buffer_printf(out, "\n<tr><th>Picture size<td>%.*f × %.*f %s\n", decimals, throw->width,
                  decimals, throw->height, unit_name(unit));
}

// A projector that points straight up or down has no level to be turned from.
static void append_roll(const ProjectorSurvey *surveyed, Buffer *out) {
    const Vector ahead = vector_unit_xyz(vector_add(surveyed->target, -1, surveyed->position));
    const Vector right = vector_cross_xyz(ahead, (Vector){.y = 1});
    const Vector up = surveyed->up;
    const double roll =
        atan2(vector_dot_xyz(up, right), vector_dot_xyz(up, vector_cross_xyz(right, ahead)));
    const double degrees = fabs(roll) * 180 / M_PI;
    if (vector_length_xyz(right) > 1e-3 && degrees >= 0.05) {
        buffer_printf(out, "<tr><th>Roll<td>%.1f° %sclockwise, seen from behind\n", degrees,
                      roll < 0 ? "anti" : "");
    }
}

static void append_table(const ProjectorSurvey *surveyed, Unit unit, Buffer *out) {
    const Projector *const projector = surveyed->projector;
    buffer_printf(out, "<table>\n<tr><th>Projector<td>%u × %u pixels", projector->resolution[0],
                  projector->resolution[1]);
    if (projector->lumens > 0) {
        buffer_printf(out, ", %g lumens", (double)projector->lumens);
    }
    buffer_printf(out, ", gamma %g\n", (double)projector->gamma);
    append_point("Place", surveyed->position, unit, out);
    append_point("Aimed at", surveyed->target, unit, out);
    append_roll(surveyed, out);
    const float *const shift = projector->shift;
    buffer_printf(out, "<tr><th>Lens<td>throw ratio %.2f:1, shift %.0f%% %s and %.0f%% %s\n",
                  surveyed->throw_ratio, 100.0 * fabsf(shift[0]), shift[0] < 0 ? "left" : "right",
                  100.0 * fabsf(shift[1]), shift[1] < 0 ? "down" : "up");
    append_throw(&surveyed->throw, unit, out);
    append_range("Brightness", surveyed->lux, 0, "lux", out);
    append_range("Pixel size", surveyed->pixel_size, 2, "mm", out);
    buffer_printf(out, "<tr><th>Lands<td>%.1f%% of its pixels\n", 100 * survey_landed(surveyed));
    if (isfinite(surveyed->rms)) {
        buffer_printf(out, "<tr><th>Calibration<td>%.2f pixels RMS\n", surveyed->rms);
    }
    buffer_append_text(out, "</table>\n");
}

static void append_projector(const Survey *survey, size_t number, Buffer *out) {
    const ProjectorSurvey *const surveyed = &survey->projectors[number];
    buffer_append_text(out, "<section><h2>");
    append_swatch(survey_color(number), out);
    buffer_append_text(out, "Projector ");
    escape_markup(section_name(surveyed->projector->section), out);
    buffer_append_text(out, "</h2><div class=\"projector\">\n");
    append_table(surveyed, survey->stage->scene->settings.unit, out);
    append_figure(surveyed->feed_preview, "Feed: the picture to send it", out);
    append_figure(surveyed->blend_preview, "Blend", out);
    buffer_append_text(out, "</div></section>\n");
}

static void append_room(const Survey *survey, Buffer *out) {
    buffer_append_text(out, "<section class=\"room\">");
    append_figure(survey->room.preview, "The room and the beams", out);
    buffer_append_text(out, "</section>\n<section class=\"two\"><figure>");
    drawing_write(survey, DRAWING_PLAN, out);
    buffer_append_text(out, "<figcaption>Plan, from above</figcaption></figure>\n<figure>");
    drawing_write(survey, DRAWING_SIDE, out);
    buffer_append_text(out, "<figcaption>Side view</figcaption></figure></section>\n");
}

void sheet_write(const Survey *survey, Buffer *out) {
    const size_t count = survey->projector_count;
    buffer_append_text(out, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                            "<meta name=\"viewport\" content=\"width=device-width\">\n"
                            "<title>Projection plan: ");
    escape_markup(survey->title, out);
    buffer_printf(out,
                  "</title>\n<style>\n%s</style>\n<h1>Projection plan: ", (const char *)sheet_css);
    escape_markup(survey->title, out);
    buffer_printf(out,
                  "</h1>\n<p class=\"note\">%zu projector%s. Lengths are in %s; y is up.</p>\n",
                  count, PLURAL(count), unit_name(survey->stage->scene->settings.unit));
    append_room(survey, out);
    append_maps(survey, out);
    for (size_t i = 0; i < count; i++) {
        append_projector(survey, i, out);
    }
    buffer_append_text(out,
                       "<p class=\"note\">The figures are for ideal lenses with even light, at the "
                       "lumens given. They leave out distortion, black level, and light that "
                       "bounces or is in the room already.</p>\n</html>\n");
}
