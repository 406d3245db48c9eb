#include "survey/overview.h"

#include "geometry/sincos.h"

enum { PICTURE_WIDTH = 900, PICTURE_HEIGHT = 540, FOV = 36 };

// The room is seen from this far to the side of the projectors and above them.
static const double ROOM_TURN = 48.0 / 360;
static const double ROOM_RISE = 0.3;

static const double MARGIN = 1.2;

static Vector axis_of(const ProjectorSurvey *surveyed) {
    return vector_unit_xyz(vector_add(surveyed->target, -1, surveyed->position));
}

Vector overview_direction(const Survey *survey) {
    Vector mean = {0};
    for (size_t i = 0; i < survey->projector_count; i++) {
        mean =
            vector_add(mean, 1 / (double)survey->projector_count, axis_of(&survey->projectors[i]));
    }
    return vector_length_xyz(mean) > 0.1 ? vector_unit_xyz(mean) : axis_of(&survey->projectors[0]);
}

Interval overview_extent(const Survey *survey, Vector direction, bool with_lenses) {
    Interval extent = {INFINITY, -INFINITY};
    for (size_t i = 0; i < survey->projector_count; i++) {
        const ProjectorSurvey *const surveyed = &survey->projectors[i];
        for (size_t n = 0; n < (size_t)BEAM_OUTLINE_POINTS + with_lenses; n++) {
            const double along = vector_dot_xyz(
                direction, n < BEAM_OUTLINE_POINTS ? surveyed->outline[n] : surveyed->position);
            extent = (Interval){MIN(extent.low, along), MAX(extent.high, along)};
        }
    }
    return extent;
}

static Vector from_the_side(Vector ahead) {
    const Vector level = fabs(ahead.y) < 0.99 ? vector_unit_xyz((Vector){ahead.x, 0, ahead.z, 0})
                                              : (Vector){.z = -1};
    const SinCos turn = sincos_of_turns(ROOM_TURN);
    return vector_unit_xyz((Vector){level.x * turn.cos + level.z * turn.sin, -ROOM_RISE,
                                    level.z * turn.cos - level.x * turn.sin, 0});
}

// Where two opposite sides of the view, each touching the beams, meet: how far along `across`, and
// how far ahead.
static Interval touch_both_sides(const Survey *survey, Vector ahead, Vector across, double slope,
                                 bool with_lenses) {
    const double high =
        overview_extent(survey, vector_add(across, -slope, ahead), with_lenses).high;
    const double low = overview_extent(survey, vector_add(across, slope, ahead), with_lenses).low;
    return (Interval){(high + low) / 2, (low - high) / (2 * slope)};
}

static Camera framing_camera(const Survey *survey, const Scene *scene, bool is_room) {
    const Vector facing = overview_direction(survey);
    const Vector ahead = is_room ? from_the_side(facing) : facing;
    const Vector sky = fabs(ahead.y) < 0.99 ? (Vector){.y = 1} : survey->projectors[0].up;
    const Vector right = vector_unit_xyz(vector_cross_xyz(ahead, sky));
    const Vector up = vector_cross_xyz(right, ahead);
    const double slope = tan(FOV * M_PI / 360) / MARGIN;
    const Interval x =
        touch_both_sides(survey, ahead, right, slope * PICTURE_WIDTH / PICTURE_HEIGHT, is_room);
    const Interval y = touch_both_sides(survey, ahead, up, slope, is_room);
    const double back = MIN(x.high, y.high);
    const double distance = overview_extent(survey, ahead, is_room).high - back;
    const Vector at = vector_add(vector_add(vector_scale(right, x.low), y.low, up), back, ahead);
    const Vector to = vector_add(at, distance, ahead);
    return (Camera){
        .section = scene->camera.section,
        .kind = CAMERA_PERSPECTIVE,
        .pose = {{at.x, at.y, at.z}, {to.x, to.y, to.z}, {(float)up.x, (float)up.y, (float)up.z}},
        .fov = FOV,
        .near = (float)(distance / 100),
        .far = (float)(distance * 100),
    };
}

static bool has_own_camera(const Scene *scene) {
    static const char *const keys[] = {"position", "target", "fit", "orbit", "points"};
    bool has = scene->camera.kind != CAMERA_PERSPECTIVE;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        has |= section_has(scene->camera.section, keys[i]);
    }
    return has;
}

// A camera outside a closed room sees into it if each wall shows only the side that is lit.
static void open_walls(const Survey *survey, Scene *copy) {
    for (size_t i = 0; i < survey->projector_count; i++) {
        const Throw *const throw = &survey->projectors[i].throw;
        for (size_t n = 0; n < copy->object_count; n++) {
            if (copy->objects[n].section == throw->surface && throw->meets_back) {
                copy->objects[n].cull = CULL_FRONT;
            }
        }
    }
}

static void outline_beams(const Survey *survey, bool shown, Scene *copy) {
    for (size_t i = 0; i < survey->projector_count; i++) {
        float *const frustum = copy->projectors[survey->projectors[i].index].frustum;
        const Pixel color = survey_color(i);
        frustum[0] = (float)color.r / UINT8_MAX;
        frustum[1] = (float)color.g / UINT8_MAX;
        frustum[2] = (float)color.b / UINT8_MAX;
        frustum[3] = shown;
    }
}

bool overview_scene(Survey *survey, const Scene *scene, bool with_beams, Scene *copy) {
    Arena *const arena = &survey->arena;
    *copy = *scene;
    copy->arena = (Arena){0};
    copy->objects = arena_copy(arena, scene->objects, scene->object_count, sizeof(Object));
    copy->projectors =
        arena_copy(arena, scene->projectors, scene->projector_count, sizeof(Projector));
    if (arena->failed) {
        return false;
    }
    outline_beams(survey, with_beams, copy);
    Settings *const settings = &copy->settings;
    settings->antialias = MAX(settings->antialias, 2);
    if (!has_own_camera(scene)) {
        copy->camera = framing_camera(survey, scene, with_beams);
        settings->size[0] = PICTURE_WIDTH;
        settings->size[1] = PICTURE_HEIGHT;
        open_walls(survey, copy);
    }
    return true;
}
