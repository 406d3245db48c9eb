#include "geometry/camera.h"

#include <assert.h>

#include "geometry/sincos.h"
#include "geometry/transform.h"

static Viewpoint posed(mat4s projection, const Pose *pose) {
    const mat4s view = transform_look(pose);
    return (Viewpoint){
        .clip_from_view = projection,
        .view_from_world = view,
        .eye = vector_of_xyz(pose->position, 1),
        .ahead = vector_scale(matrix_row(&view, 2), -1),
        .has_rear = true,
    };
}

static Viewpoint by_matrices(mat4s projection, mat4s view) {
    const mat4s matrix = glms_mat4_mul(projection, view);
    const Vector w = matrix_row(&matrix, 3);
    const Vector eye = vector_cross(matrix_row(&matrix, 0), matrix_row(&matrix, 1), w);
    return (Viewpoint){
        .clip_from_view = projection,
        .view_from_world = view,
        .eye = eye.w != 0 ? vector_scale(eye, 1 / eye.w) : (Vector){.w = 1},
        .ahead = vector_length_xyz(w) > 0 ? w : matrix_row(&matrix, 2),
    };
}

static Viewpoint by_matrix(mat4s matrix) {
    return by_matrices(matrix, GLMS_MAT4_IDENTITY);
}

static Viewpoint in_pixels(const Camera *camera) {
    const vec3s scale = {
        {2 / (float)camera->size[0], -2 / (float)camera->size[1], 2 / camera->depth}};
    mat4s matrix = glms_scale(glms_translate_make((vec3s){{-1, 1, 0}}), scale);
    matrix.raw[2][3] = camera->fudge * matrix.raw[2][2];
    Viewpoint viewpoint = by_matrix(matrix);
    viewpoint.ahead = (Vector){.z = 1};
    return viewpoint;
}

static Viewpoint observing(const Camera *camera, float aspect) {
    mat4s view = glms_translate_make(glms_vec3_negate(vec3_of(camera->origin)));
    for (size_t axis = 0; axis < 3; axis++) {
        view = glms_mat4_mul(transform_rotation(axis, camera->rotation[axis]), view);
    }
    view = glms_mat4_mul(glms_scale_make(glms_vec3_broadcast(camera->zoom)), view);
    const float d = camera->distance;
    if (d <= -camera->near) {
        return by_matrices(glms_scale_make((vec3s){{1 / aspect, 1, 1}}), view);
    }
    // With the eye at z = -d this is a frustum that looks along +z.
    const double near = (double)camera->near + d;
    const double far = (double)camera->far + d;
    mat4s projection =
        glms_scale_make((vec3s){{d / aspect, d, (float)((far + near) / (far - near))}});
    projection.raw[3][2] = (float)(-2 * far * near / (far - near));
    projection.raw[2][3] = 1;
    projection.raw[3][3] = 0;
    return by_matrices(glms_translate_z(projection, d), view);
}

// The projector's picture fills the height and stands in the middle, whatever the two aspects.
static Viewpoint through(const Camera *camera, const Lens *lens, float aspect) {
    const Projector *const projector = lens->projector;
    if (projector->kind == PROJECT_MATRIX) {
        return by_matrix(transform_as_given(&projector->matrix));
    }
    const bool parallel = projector->kind == PROJECT_ORTHOGRAPHIC;
    const double scale = parallel ? 1 : camera->near;
    const float x = (float)(scale * 2 * projector->shift[0] * lens->half_width);
    const float y = (float)(scale * 2 * projector->shift[1] * lens->half_height);
    const float up = (float)(scale * lens->half_height);
    const float side = up * aspect;
    return posed((parallel ? glms_ortho : glms_frustum)(x - side, x + side, y - up, y + up,
                                                        camera->near, camera->far),
                 &projector->pose);
}

// Moves the view right and up by fractions of the picture, so what it shows moves the other way.
static mat4s shifted(mat4s projection, const float shift[2]) {
    return glms_mat4_mul(glms_translate_make((vec3s){{-2 * shift[0], -2 * shift[1], 0}}),
                         projection);
}

static Viewpoint head_on(const Camera *camera, float aspect, const Lens *lens) {
    const float up = camera->height / 2;
    const float near = camera->near;
    const float far = camera->far;
    switch (camera->kind) {
    case CAMERA_PERSPECTIVE:
        return posed(
            shifted(glms_perspective(glm_rad(camera->fov), aspect, near, far), camera->shift),
            &camera->pose);
    case CAMERA_ORTHOGRAPHIC:
        return posed(
            shifted(glms_ortho(-up * aspect, up * aspect, -up, up, near, far), camera->shift),
            &camera->pose);
    case CAMERA_PIXELS:
        return in_pixels(camera);
    case CAMERA_OBSERVER:
        return observing(camera, aspect);
    case CAMERA_MATRIX:
        return by_matrix(transform_as_given(&camera->matrix));
    case CAMERA_FROM_PROJECTOR:
        assert(lens && !lens_is_round(lens));
        return through(camera, lens, aspect);
    case CAMERA_CLIP:
        break;
    }
    return by_matrix(GLMS_MAT4_IDENTITY);
}

Viewpoint camera_viewpoint(const Camera *camera, double aspect, const Lens *lens) {
    Viewpoint viewpoint = head_on(camera, (float)aspect, lens);
    if (camera->side_view) {
        viewpoint.clip_from_view = glms_mat4_swap_row(viewpoint.clip_from_view, 0, 2);
    }
    viewpoint.clip_from_world = glms_mat4_mul(viewpoint.clip_from_view, viewpoint.view_from_world);
    return viewpoint;
}

// Counter-clockwise about an axis of length 1, by Rodrigues' formula.
static Vector turned(Vector vector, Vector axis, double degrees) {
    const SinCos turn = sincos_of_turns(degrees / 360);
    const Vector across =
        vector_add(vector_scale(vector, turn.cos), turn.sin, vector_cross_xyz(axis, vector));
    return vector_add(across, (1 - turn.cos) * vector_dot_xyz(axis, vector), axis);
}

static Vector target_to_position(const Pose *pose) {
    return vector_add(vector_of_xyz(pose->position, 0), -1, vector_of_xyz(pose->target, 0));
}

// The camera's own up swings with it, so that it can pass over the top without a jump.
void camera_orbit(Camera *camera) {
    if (camera->orbit[0] == 0 && camera->orbit[1] == 0) {
        return;
    }
    Pose *const pose = &camera->pose;
    Pose level = *pose;
    level.roll = 0;
    const mat4s view = transform_look(&level);
    const Vector right = vector_unit_xyz(matrix_row(&view, 0));
    const Vector axis = vector_unit_xyz(vector_of_xyz(pose->up, 0));
    Vector arms[] = {target_to_position(pose), vector_unit_xyz(matrix_row(&view, 1))};
    for (size_t i = 0; i < COUNT_OF(arms); i++) {
        arms[i] = turned(turned(arms[i], right, -camera->orbit[1]), axis, camera->orbit[0]);
    }
    vector_store_xyz(vector_add(vector_of_xyz(pose->target, 1), 1, arms[0]), pose->position);
    glm_vec3(vector_to_floats(arms[1]).raw, pose->up);
}

void camera_fit(Camera *camera, double aspect, const Bounds *bounds) {
    assert(!bounds_are_empty(bounds));
    const double radius = bounds_radius(bounds) > 0 ? bounds_radius(bounds) : 1;
    const double narrower = fmin(aspect, 1);
    double distance = 2 * radius;
    if (camera->kind == CAMERA_PERSPECTIVE) {
        distance = radius / sin(atan(tan(camera->fov * M_PI / 360) * narrower));
    } else {
        camera->height = (float)(2 * radius / narrower);
    }
    const Vector back = vector_unit_xyz(target_to_position(&camera->pose));
    vector_store_xyz(bounds_center(bounds), camera->pose.target);
    vector_store_xyz(vector_add(bounds_center(bounds), distance, back), camera->pose.position);
}
