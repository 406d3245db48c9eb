#include "survey/survey.h"
#include "verify/escape.h"

// Enough digits for a millimetre at 5,000 km, and for what single precision holds.
enum { POSITION_DIGITS = 12, FLOAT_DIGITS = 7 };

static void append_text(Buffer *out, const char *key, const char *text) {
    buffer_printf(out, "\"%s\": %s", key, text ? "\"" : "null");
    if (text) {
        escape_json(text, out);
        buffer_append_text(out, "\"");
    }
}

// Adding 0 turns -0 into 0.
static void append_number(Buffer *out, double number, int digits) {
    if (isfinite(number)) {
        buffer_printf(out, "%.*g", digits, number + 0.0);
    } else {
        buffer_append_text(out, "null");
    }
}

static void append_field(Buffer *out, const char *key, double number) {
    buffer_printf(out, ",\n      \"%s\": ", key);
    append_number(out, number, FLOAT_DIGITS);
}

static void append_list(Buffer *out, const char *key, const double *numbers, size_t count,
                        int digits) {
    buffer_printf(out, ",\n      \"%s\": [", key);
    for (size_t i = 0; i < count; i++) {
        append_number(out, numbers[i], digits);
        buffer_append_text(out, i + 1 < count ? ", " : "]");
    }
}

static void append_vector(Buffer *out, const char *key, Vector vector, int digits) {
    append_list(out, key, (const double[]){vector.x, vector.y, vector.z}, 3, digits);
}

static void append_statistics(Buffer *out, const char *key, Statistics statistics) {
    if (statistics.count > 0) {
        buffer_printf(out, ",\n      \"%s\": {\"min\": %.7g, \"mean\": %.7g, \"max\": %.7g}", key,
                      statistics.min, statistics.mean, statistics.max);
    } else {
        append_field(out, key, NAN);
    }
}

static void append_projector(const ProjectorSurvey *surveyed, Buffer *out) {
    const Projector *const projector = surveyed->projector;
    const Throw *const throw = &surveyed->throw;
    buffer_append_text(out, "    {\n      ");
    append_text(out, "name", section_name(projector->section));
    append_vector(out, "position", surveyed->position, POSITION_DIGITS);
    append_vector(out, "target", surveyed->target, POSITION_DIGITS);
    append_vector(out, "up", surveyed->up, FLOAT_DIGITS);
    append_field(out, "throw_ratio", surveyed->throw_ratio);
    append_list(out, "shift", (const double[]){projector->shift[0], projector->shift[1]}, 2,
                FLOAT_DIGITS);
    append_list(out, "resolution",
                (const double[]){projector->resolution[0], projector->resolution[1]}, 2,
                FLOAT_DIGITS);
    append_field(out, "distance", throw->distance);
    append_field(out, "width", throw->width);
    append_field(out, "height", throw->height);
    append_statistics(out, "lux", surveyed->lux);
    append_statistics(out, "pixel_size", surveyed->pixel_size);
    append_field(out, "landed", survey_landed(surveyed));
    append_field(out, "rms", surveyed->rms);
    append_list(out, "remap_size",
                (const double[]){surveyed->remap_size[0], surveyed->remap_size[1]}, 2,
                FLOAT_DIGITS);
    buffer_append_text(out, ",\n      ");
    append_text(out, "file_stem", surveyed->stem);
    buffer_append_text(out, "\n    }");
}

void survey_write_json(const Survey *survey, Buffer *out) {
    buffer_append_text(out, "{\n  ");
    append_text(out, "unit", unit_name(survey->stage->scene->settings.unit));
    buffer_append_text(out, ",\n  \"projectors\": [\n");
    for (size_t i = 0; i < survey->projector_count; i++) {
        append_projector(&survey->projectors[i], out);
        buffer_append_text(out, i + 1 < survey->projector_count ? ",\n" : "\n");
    }
    buffer_append_text(out, "  ]\n}\n");
}
