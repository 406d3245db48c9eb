#include "survey/survey.h"

#include <string.h>

#include "base/text.h"
#include "stage/raycast.h"

// Leaves room for a number and an ending within the 255 bytes of a file's name.
enum { LONGEST_STEM = 200 };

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

static const char *name_of(const Projector *projector) {
    const char *const name = section_name(projector->section);
    return *name ? name : "projector";
}

// Some file systems ignore letter case.
static bool claim(const char *stem, HashMap *taken, Arena *arena) {
    const Hash key = text_hash_ignoring_case((Hash){0}, stem);
    const bool is_free = !hash_map_get(taken, key, NULL);
    arena->failed |= is_free && !hash_map_put(taken, key, 0);
    return is_free;
}

// Names that are safe as they stand go first, so that none loses its files to another's stand-in.
const char *const *survey_file_stems(const Scene *scene, Arena *arena) {
    const char **const stems = arena_allocate(arena, scene->projector_count, sizeof *stems);
    HashMap taken = {0};
    for (size_t i = 0; !arena->failed && i < scene->projector_count; i++) {
        const char *const name = name_of(&scene->projectors[i]);
        const char *const safe =
            projector_is_real(&scene->projectors[i]) ? safe_stem(name, arena) : NULL;
        stems[i] = safe && strcmp(safe, name) == 0 && claim(safe, &taken, arena) ? safe : NULL;
    }
    for (size_t i = 0; !arena->failed && i < scene->projector_count; i++) {
        if (projector_is_real(&scene->projectors[i]) && !stems[i]) {
            const char *const safe = safe_stem(name_of(&scene->projectors[i]), arena);
            stems[i] = safe;
            for (size_t n = 2; stems[i] && !claim(stems[i], &taken, arena); n++) {
                stems[i] = arena_printf(arena, "%s-%zu", safe, n);
            }
        }
    }
    hash_map_release(&taken);
    return arena->failed ? NULL : stems;
}

static Vector in_scene(const Stage *stage, Vector point) {
    point = vector_add(point, 1, stage->origin);
    point.w = 0;
    return point;
}

static ProjectorSurvey describe(const Stage *stage, const Occluders *surfaces, size_t index,
                                const char *stem) {
    const Beam *const beam = &stage->beams[index];
    const Projector *const projector = beam->lens.projector;
    const Pose *const pose = &projector->pose;
    const Vector rolled_up = matrix_row(&beam->lens.view, 1);
    ProjectorSurvey surveyed = {
        .projector = projector,
        .index = index,
        .stem = stem,
        .position = in_scene(stage, vector_of_xyz(pose->position, 0)),
        .target = in_scene(stage, vector_of_xyz(pose->target, 0)),
        .up = pose->roll != 0 ? rolled_up : vector_of_xyz(pose->up, 0),
        .throw_ratio = 0.5 / beam->lens.half_width,
        .rms = beam->calibration.point_count > 0 ? beam->calibration.rms : NAN,
        .throw = throw_measure(stage, surfaces, &beam->lens),
    };
    raycast_beam_border(surfaces, &beam->lens, vector_distance(surveyed.position, surveyed.target),
                        BEAM_OUTLINE_POINTS, surveyed.outline);
    for (size_t i = 0; i < BEAM_OUTLINE_POINTS; i++) {
        surveyed.outline[i] = in_scene(stage, surveyed.outline[i]);
    }
    return surveyed;
}

bool survey_begin(const Stage *stage, Assets *assets, const char *title, Survey *survey) {
    const size_t count = stage->scene->projector_count;
    *survey = (Survey){.title = title, .stage = stage};
    survey->projectors = arena_allocate(&survey->arena, count, sizeof(ProjectorSurvey));
    const char *const *const stems = survey_file_stems(stage->scene, &survey->arena);
    const Occluders *const surfaces = stems ? occluders_of_stage(assets, stage) : NULL;
    for (size_t i = 0; surfaces && i < count; i++) {
        if (stems[i]) {
            survey->projectors[survey->projector_count++] = describe(stage, surfaces, i, stems[i]);
        }
    }
    return surfaces != NULL;
}

double survey_landed(const ProjectorSurvey *surveyed) {
    const uint32_t *const size = surveyed->projector->resolution;
    return (double)surveyed->pixel_size.count / size[0] / size[1];
}

Pixel survey_color(size_t number) {
    static const Pixel colors[] = {{230, 85, 13, 255},  {31, 119, 220, 255}, {35, 160, 70, 255},
                                   {190, 60, 190, 255}, {200, 150, 0, 255},  {0, 160, 170, 255}};
    return colors[number % COUNT_OF(colors)];
}
