#include "survey/survey.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "stage/views.h"

// Leaves room for a number and an ending within the 255 bytes of a file's name.
enum { LONGEST_STEM = 200 };

static const Statistics UNKNOWN = {NAN, NAN, NAN};

// Replaces what a file system, a zip or an option parser would take for more than text.
static char *safe_stem(const char *name, Arena *arena) {
    size_t length = MIN(strlen(name), LONGEST_STEM);
    while (length > 0 && ((unsigned char)name[length] & 0xc0U) == 0x80) {
        length--;
    }
    char *const stem = arena_text(arena, name, length);
    for (size_t i = 0; stem && i < length; i++) {
        if ((unsigned char)stem[i] < ' ' || strchr("/\\:*?\"<>|\x7f", stem[i]) ||
            (i == 0 && strchr(".-", stem[i]))) {
            stem[i] = '_';
        }
    }
    return stem;
}

static const char *unique_stem(const char *name, HashMap *taken, Arena *arena) {
    const char *const plain = safe_stem(*name ? name : "projector", arena);
    const char *stem = plain;
    for (size_t n = 2; stem && hash_map_get(taken, text_hash_ignoring_case((Hash){0}, stem), NULL);
         n++) {
        stem = arena_printf(arena, "%s-%zu", plain, n);
    }
    return stem && hash_map_put(taken, text_hash_ignoring_case((Hash){0}, stem), 0) ? stem : NULL;
}

const char *const *survey_file_stems(const Scene *scene, Arena *arena) {
    const char **stems = arena_allocate(arena, scene->projector_count, sizeof *stems);
    HashMap taken = {0};
    for (size_t i = 0; stems && i < scene->projector_count; i++) {
        if (projector_is_real(&scene->projectors[i])) {
            stems[i] = unique_stem(section_name(scene->projectors[i].section), &taken, arena);
            stems = stems[i] ? stems : NULL;
        }
    }
    hash_map_release(&taken);
    return stems;
}

static Vector in_scene(const Stage *stage, Vector point) {
    point = vector_add(point, 1, stage->origin);
    point.w = 0;
    return point;
}

static ProjectorSurvey describe(const Stage *stage, size_t index, const char *stem) {
    const Beam *const beam = &stage->beams[index];
    const Projector *const projector = beam->lens.projector;
    const Pose *const pose = &projector->pose;
    const Vector rolled_up = matrix_row(&beam->lens.view, 1);
    return (ProjectorSurvey){
        .projector = projector,
        .index = index,
        .stem = stem,
        .position = in_scene(stage, vector_of_xyz(pose->position, 0)),
        .target = in_scene(stage, vector_of_xyz(pose->target, 0)),
        .up = pose->roll != 0 ? rolled_up : vector_of_xyz(pose->up, 0),
        .throw_ratio = 0.5 / beam->lens.half_width,
        .rms = beam->calibration.point_count > 0 ? beam->calibration.rms : NAN,
        .throw = throw_measure(stage, &beam->lens),
        .lux = UNKNOWN,
        .pixel_size = UNKNOWN,
    };
}

bool survey_begin(const Stage *stage, const char *title, Survey *survey) {
    *survey = (Survey){.title = title, .stage = stage};
    const char *const *const stems = survey_file_stems(stage->scene, &survey->arena);
    bool has_memory = stems != NULL;
    for (size_t i = 0; has_memory && i < stage->scene->projector_count; i++) {
        has_memory = !stems[i] || ARRAY_PUSH(&survey->projectors, describe(stage, i, stems[i]));
    }
    return has_memory;
}

void survey_release(Survey *survey) {
    for (size_t i = 0; i < survey->projectors.count; i++) {
        buffer_release(&survey->projectors.items[i].feed_preview);
        buffer_release(&survey->projectors.items[i].blend_preview);
    }
    free(survey->projectors.items);
    buffer_release(&survey->room.png);
    buffer_release(&survey->lux.png);
    buffer_release(&survey->pixel_size.png);
    buffer_release(&survey->overlap.png);
    arena_release(&survey->arena);
    *survey = (Survey){0};
}

Statistics survey_statistics(const Image *measured, double *share) {
    Statistics statistics = {.min = INFINITY};
    size_t count = 0;
    for (size_t i = 0; i < image_pixel_count(measured); i++) {
        const double value = measured_number(measured->pixels[i]);
        if (value > 0) {
            statistics.min = MIN(statistics.min, value);
            statistics.max = MAX(statistics.max, value);
            statistics.mean += value;
            count++;
        }
    }
    *share = (double)count / (double)image_pixel_count(measured);
    statistics.mean /= (double)MAX(count, 1);
    return count > 0 ? statistics : UNKNOWN;
}

// Clockwise from the top-left corner.
static void border_point(size_t index, double *u, double *v) {
    const size_t per_side = BEAM_OUTLINE_POINTS / 4;
    const size_t side = index / per_side;
    const double along = (double)(index % per_side) / (double)per_side;
    *u = (const double[]){along, 1, 1 - along, 0}[side];
    *v = (const double[]){0, along, 1, 1 - along}[side];
}

// A ray that lands on nothing ends at the mean depth of those that land, or else at the target.
void survey_trace_outline(const Stage *feed, const Image *depths, ProjectorSurvey *surveyed) {
    assert(feed->feed);
    const Lens *const lens = &feed->feed->lens;
    double share = 0;
    const double mean = survey_statistics(depths, &share).mean;
    const double usual =
        share > 0 ? mean : vector_length_xyz(vector_add(surveyed->target, -1, surveyed->position));
    for (size_t i = 0; i < BEAM_OUTLINE_POINTS; i++) {
        double u = 0;
        double v = 0;
        border_point(i, &u, &v);
        const Pixel *const row = image_row(depths, (size_t)(v * (depths->height - 1)));
        const double depth = measured_number(row[(size_t)(u * (depths->width - 1))]);
        Vector plane = lens->w;
        plane.w -= isfinite(depth) ? depth : usual;
        surveyed->outline[i] = in_scene(feed, lens_ray_meets(lens, u, v, plane));
    }
}

Pixel survey_color(size_t number) {
    static const Pixel colors[] = {{230, 85, 13, 255},  {31, 119, 220, 255}, {35, 160, 70, 255},
                                   {190, 60, 190, 255}, {200, 150, 0, 255},  {0, 160, 170, 255}};
    return colors[number % COUNT_OF(colors)];
}
