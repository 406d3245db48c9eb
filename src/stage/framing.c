// The camera, once it is known what there is to see: orbit, fit, and its near and far planes.
#include "geometry/transform.h"
#include "stage/builder.h"
#include "stage/depth_range.h"

// Automatic planes leave this much room, so that rounding stays below a step of the depth buffer.
static const double NEAR_SHARE = 0.75;
static const double FAR_SHARE = 1.5;

// A perspective depth buffer spends most of its steps just past the near plane. When the nearest
// thing is WASTEFUL times farther, as in a scene in millimetres, the plane moves out to AMPLE.
static const double WASTEFUL = 512;
static const double AMPLE = 64;

static Bounds bounds_of_vertices(const Stage *stage) {
    Bounds bounds = BOUNDS_EMPTY;
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        const Mesh *const mesh = drawable->mesh;
        for (size_t n = 0; !drawable->is_outline && n < mesh->vertices.count; n++) {
            const Vector point = vector_of(mesh->vertices.items[n].position);
            if (point.w > 0) {
                bounds_include(&bounds, vector_transform(&drawable->world_from_object, point));
            }
        }
    }
    return bounds;
}

static void close_in(Camera *camera, bool perspective, DepthRange range) {
    double far = FAR_SHARE * range.farthest;
    double near = NEAR_SHARE * range.nearest;
    far = range.unbounded ? fmax(far, camera->far) : far;
    if (perspective && near < far * FLT_EPSILON) { // something touches the eye
        near = fmin(camera->near, far / 10000);
    }
    if (camera->far_is_auto && far > (camera->near_is_auto ? near : camera->near)) {
        camera->far = (float)far;
    }
    if (camera->near_is_auto && near < camera->far) {
        camera->near = (float)near;
    }
}

// A side view shows depth itself, and a user's shader can read it or move vertices anywhere.
static bool may_move_near(const Scene *scene) {
    bool may = !scene->camera.side_view;
    for (size_t i = 0; i < scene->object_count; i++) {
        may = may && !scene->objects[i].shader.given;
    }
    return may;
}

static void settle_near_and_far(Builder *builder, double aspect, const Lens *lens) {
    Camera *const camera = &builder->scene->camera;
    Camera head_on = *camera;
    head_on.side_view = false;
    const Viewpoint viewpoint = camera_viewpoint(&head_on, aspect, lens);
    const bool perspective = vector_length_xyz(matrix_row(&viewpoint.clip_from_world, 3)) > 0;
    if (!viewpoint.has_rear) {
        return;
    }
    const DepthRange range = depth_range_of(builder->stage, &viewpoint,
                                            camera->near_is_auto ? 0 : WASTEFUL * camera->near);
    if (range.nearest > range.farthest && !range.unbounded) {
        return;
    }
    close_in(camera, perspective, range);
    if (perspective && range.nearest > WASTEFUL * camera->near && may_move_near(builder->scene)) {
        camera->near = (float)fmax(camera->near, fmin(range.nearest, camera->far) / AMPLE);
    }
}

static void turn_headlights(Scene *scene, const Viewpoint *viewpoint) {
    // Without a pose, the side that the camera sees is told by the winding on screen.
    const mat4s *const clip = &viewpoint->clip_from_world;
    const Vector ahead = viewpoint->has_rear
                             ? viewpoint->ahead
                             : vector_cross_xyz(matrix_row(clip, 1), matrix_row(clip, 0));
    for (size_t i = 0; i < scene->light_count; i++) {
        if (scene->lights[i].follows_camera && vector_length_xyz(ahead) > 0) {
            glm_vec3_copy(vector_direction(ahead).raw, scene->lights[i].direction);
        }
    }
}

// A projector's picture fills its feed even if its pixels are not square. A camera that is matched
// to a backdrop is stretched along with it.
static double aspect_of(const Stage *stage) {
    if (stage->feed) {
        return stage->feed->lens.half_width / stage->feed->lens.half_height;
    }
    const Settings *const settings = &stage->scene->settings;
    const bool is_matched = settings->backdrop.given && stage->scene->camera.points.count > 0;
    const uint32_t *const size = is_matched ? settings->own_size : settings->size;
    return (double)size[0] / size[1];
}

void place_camera(Builder *builder) {
    Scene *const scene = builder->scene;
    Stage *const stage = builder->stage;
    Camera *const camera = &scene->camera;
    const Lens *const lens = camera->from.given ? &stage->beams[camera->from.index].lens : NULL;
    if (!section_is_sound(camera->section) || !section_is_sound(scene->settings.section) ||
        (lens && !lens->projector)) {
        return;
    }
    const double aspect = aspect_of(stage);
    camera_orbit(camera);
    const Bounds bounds = camera->fit ? bounds_of_vertices(stage) : BOUNDS_EMPTY;
    if (!bounds_are_empty(&bounds)) {
        camera_fit(camera, aspect, &bounds);
    }
    settle_near_and_far(builder, aspect, lens);
    stage->viewpoint = camera_viewpoint(camera, aspect, lens);
    turn_headlights(scene, &stage->viewpoint);
    builder->has_viewpoint = transform_is_finite(&stage->viewpoint.clip_from_world);
    if (!builder->has_viewpoint) {
        diagnostics_error(builder->diagnostics, section_where(camera->section, NULL),
                          "the camera's numbers are too large or too small for single precision");
    }
}
