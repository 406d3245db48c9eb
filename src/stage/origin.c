// A float holds 5,000 km to half a metre. So a scene in map coordinates is moved to the origin, in
// double precision, before any of it becomes a matrix.
#include <assert.h>

#include "stage/builder.h"

// The numbers of a given matrix and of the other cameras hold only where they were written.
static bool can_move(const Scene *scene) {
    const CameraKind camera = scene->camera.kind;
    bool can = camera == CAMERA_PERSPECTIVE || camera == CAMERA_ORTHOGRAPHIC ||
               camera == CAMERA_FROM_PROJECTOR;
    for (size_t i = 0; i < scene->projector_count; i++) {
        can = can && scene->projectors[i].kind != PROJECT_MATRIX;
    }
    return can;
}

static Bounds bounds_of_objects(const Builder *builder) {
    Bounds all = BOUNDS_EMPTY;
    for (size_t i = 0; i < builder->translations.count; i++) {
        const Drawable *const drawable = &builder->stage->drawables.items[i];
        const Bounds own = bounds_transform(&drawable->mesh->bounds, &drawable->world_from_object);
        if (!bounds_are_empty(&own)) {
            bounds_include(&all, vector_add(own.low, 1, builder->translations.items[i]));
            bounds_include(&all, vector_add(own.high, 1, builder->translations.items[i]));
        }
    }
    return all;
}

static void count_from(Vector origin, double point[3]) {
    vector_store_xyz(vector_add(vector_of_xyz(point, 1), -1, origin), point);
}

void choose_origin(Builder *builder) {
    Scene *const scene = builder->scene;
    Stage *const stage = builder->stage;
    assert(builder->translations.count == stage->drawables.count);
    const Bounds bounds = bounds_of_objects(builder);
    const Vector origin = can_move(scene) ? bounds_local_origin(&bounds) : (Vector){0};
    stage->origin = origin;
    for (size_t i = 0; i < stage->drawables.count; i++) {
        Vector translation = vector_add(builder->translations.items[i], -1, origin);
        translation.w = 1;
        stage->drawables.items[i].world_from_object.col[3] = vector_to_floats(translation);
    }
    count_from(origin, scene->camera.pose.position);
    count_from(origin, scene->camera.pose.target);
    for (size_t i = 0; i < scene->projector_count; i++) {
        count_from(origin, scene->projectors[i].pose.position);
        count_from(origin, scene->projectors[i].pose.target);
    }
    for (size_t i = 0; i < scene->light_count; i++) {
        count_from(origin, scene->lights[i].position);
    }
}
