#include "stage/throw.h"

#include "stage/calibrated.h"
#include "stage/raycast.h"

typedef struct {
    Vector start;
    Vector direction; // of length 1
} Axis;

static Axis axis_of(const Lens *lens) {
    if (lens->eye.w != 0) {
        return (Axis){lens->eye, vector_unit_xyz(lens->w)};
    }
    const Projector *const projector = lens->projector;
    return (Axis){projector->kind == PROJECT_MATRIX ? lens_ray_meets(lens, 0.5, 0.5, lens->near)
                                                    : vector_of_xyz(projector->pose.position, 1),
                  vector_scale(lens->eye, -1)};
}

// The first surface past the lens's near plane. Its distance counts in lengths of `way`.
static bool meet_surface(const Occluders *surfaces, const Lens *lens, Vector start, Vector way,
                         RayHit *hit) {
    const double near = -vector_dot(lens->near, start) / vector_dot(lens->near, way);
    return raycast(surfaces, (Ray){start, way, near, INFINITY, .stops_at_holes = true}, hit);
}

Throw throw_measure(const Stage *stage, const Occluders *surfaces, const Lens *lens) {
    const Axis axis = axis_of(lens);
    Vector way = axis.direction;
    RayHit hit;
    bool meets = meet_surface(surfaces, lens, axis.start, way, &hit);
    // A lens that hangs above the screen, and shifts its picture down, has an axis that misses.
    if (!meets && projector_is_real(lens->projector)) {
        way = vector_add(lens_ray_meets(lens, 0.5, 0.5, lens->near), -1, axis.start);
        way = vector_scale(way, 1 / vector_dot_xyz(way, axis.direction));
        meets = meet_surface(surfaces, lens, axis.start, way, &hit);
    }
    if (!meets) {
        return (Throw){.distance = NAN, .width = NAN, .height = NAN};
    }
    Vector screen = axis.direction;
    screen.w = -vector_dot_xyz(axis.direction, axis.start) - hit.t;
    const Vector corner = lens_ray_meets(lens, 0, 0, screen);
    return (Throw){.surface = stage->drawables.items[hit.drawable].object->section,
                   .meets_back = vector_dot_xyz(hit.normal, way) > 0,
                   .distance = hit.t,
                   .width = vector_distance(corner, lens_ray_meets(lens, 1, 0, screen)),
                   .height = vector_distance(corner, lens_ray_meets(lens, 0, 1, screen))};
}

static void describe_throw(const Lens *lens, Throw measured, Buffer *text) {
    buffer_printf(text, "[%s] ", section_title(lens->projector->section));
    if (measured.surface) {
        buffer_printf(
            text, "meets [%s] at distance %.5g; the picture there is %.5g wide and %.5g high\n",
            section_title(measured.surface), measured.distance, measured.width, measured.height);
    } else {
        buffer_append_text(text, "has no surface on its axis\n");
    }
}

void throw_describe_all(const Stage *stage, Assets *assets, Buffer *text) {
    const Scene *const scene = stage->scene;
    const Occluders *const surfaces =
        scene->projector_count > 0 ? occluders_of_stage(assets, stage) : NULL;
    if (stage->camera_calibration.point_count > 0) {
        calibration_describe(scene->camera.section, scene->settings.own_size,
                             &stage->camera_calibration, text);
    }
    for (size_t i = 0; i < scene->projector_count; i++) {
        const Beam *const beam = &stage->beams[i];
        if (beam->calibration.point_count > 0) {
            calibration_describe(scene->projectors[i].section, scene->projectors[i].resolution,
                                 &beam->calibration, text);
        }
        text->failed |= !surfaces;
        if (surfaces && !lens_is_round(&beam->lens)) {
            describe_throw(&beam->lens, throw_measure(stage, surfaces, &beam->lens), text);
        }
    }
}
