#include "stage/throw.h"

#include "stage/calibrated.h"
#include "stage/occluders.h"

typedef struct {
    Vector start;
    Vector direction; // of length 1
} Axis;

static Axis axis_of(const Lens *lens) {
    if (lens->eye.w != 0) {
        const Vector ahead = {lens->w.x, lens->w.y, lens->w.z, 0};
        return (Axis){lens->eye, vector_scale(ahead, 1 / vector_length_xyz(ahead))};
    }
    const Projector *const projector = lens->projector;
    return (Axis){projector->kind == PROJECT_MATRIX ? lens_ray_meets(lens, 0.5, 0.5, lens->near)
                                                    : vector_of_xyz(projector->pose.position, 1),
                  vector_scale(lens->eye, -1)};
}

static double length_between(Vector a, Vector b) {
    return vector_length_xyz(vector_add(a, -1, b));
}

// The first surface along `way` from the lens. Its distance counts in lengths of `way`.
static Throw first_surface(const Stage *stage, const Lens *lens, Vector start, Vector way) {
    Throw result = {.distance = INFINITY};
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        for (size_t n = 0;
             drawable_is_occluder(drawable) && n < mesh_primitive_count(drawable->mesh); n++) {
            Polygon triangle;
            mesh_polygon(drawable->mesh, n, &drawable->world_from_object, &triangle);
            const double distance = triangle_distance(&triangle, start, way);
            if (distance < result.distance &&
                vector_dot(lens->near, vector_add(start, distance, way)) >= 0) {
                const Vector plane =
                    vector_cross(triangle.points[0], triangle.points[1], triangle.points[2]);
                result = (Throw){.surface = drawable->object->section,
                                 .meets_back = vector_dot_xyz(plane, way) > 0,
                                 .distance = distance};
            }
        }
    }
    return result;
}

Throw throw_measure(const Stage *stage, const Lens *lens) {
    const Axis axis = axis_of(lens);
    Throw result = first_surface(stage, lens, axis.start, axis.direction);
    // A lens that hangs above the screen, and shifts its picture down, has an axis that misses.
    if (!result.surface && projector_is_real(lens->projector)) {
        const Vector middle =
            vector_add(lens_ray_meets(lens, 0.5, 0.5, lens->near), -1, axis.start);
        result = first_surface(stage, lens, axis.start,
                               vector_scale(middle, 1 / vector_dot_xyz(middle, axis.direction)));
    }
    if (result.surface) {
        Vector screen = axis.direction;
        screen.w = -vector_dot_xyz(axis.direction, axis.start) - result.distance;
        const Vector corner = lens_ray_meets(lens, 0, 0, screen);
        result.width = length_between(corner, lens_ray_meets(lens, 1, 0, screen));
        result.height = length_between(corner, lens_ray_meets(lens, 0, 1, screen));
    }
    return result;
}

static void describe_throw(const Stage *stage, const Lens *lens, Buffer *text) {
    const Throw measured = throw_measure(stage, lens);
    buffer_printf(text, "[%s] ", section_title(lens->projector->section));
    if (measured.surface) {
        buffer_printf(
            text, "meets [%s] at distance %.5g; the picture there is %.5g wide and %.5g high\n",
            section_title(measured.surface), measured.distance, measured.width, measured.height);
    } else {
        buffer_append_text(text, "has no surface on its axis\n");
    }
}

void throw_describe_all(const Stage *stage, Buffer *text) {
    const Scene *const scene = stage->scene;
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
        if (!lens_is_round(&beam->lens)) {
            describe_throw(stage, &beam->lens, text);
        }
    }
}
