#include "stage/throw.h"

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

Throw throw_measure(const Stage *stage, const Lens *lens) {
    const Axis axis = axis_of(lens);
    Throw result = {.distance = INFINITY};
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        for (size_t n = 0;
             drawable_is_occluder(drawable) && n < mesh_primitive_count(drawable->mesh); n++) {
            Polygon triangle;
            mesh_polygon(drawable->mesh, n, &drawable->world_from_object, &triangle);
            const double distance = triangle_distance(&triangle, axis.start, axis.direction);
            if (distance < result.distance &&
                vector_dot(lens->near, vector_add(axis.start, distance, axis.direction)) >= 0) {
                result = (Throw){.surface = drawable->object->section, .distance = distance};
            }
        }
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
