#include "geometry/transform.h"

#include "geometry/sincos.h"

mat4s transform_rotation(size_t axis, float degrees) {
    const SinCos turn = sincos_of_turns(degrees / 360.0);
    const size_t from = (axis + 1) % 3;
    const size_t to = (axis + 2) % 3;
    mat4s rotation = GLMS_MAT4_IDENTITY_INIT;
    rotation.raw[from][from] = rotation.raw[to][to] = (float)turn.cos;
    rotation.raw[from][to] = (float)turn.sin;
    rotation.raw[to][from] = (float)-turn.sin;
    return rotation;
}

mat4s transform_rotation_and_scale(const Object *object) {
    mat4s matrix = GLMS_MAT4_IDENTITY_INIT;
    for (size_t axis = 0; axis < 3; axis++) {
        matrix = glms_mat4_mul(matrix, transform_rotation(axis, object->rotation[axis]));
    }
    return glms_scale(matrix, vec3_of(object->scale));
}

mat4s transform_as_given(const GivenMatrix *matrix) {
    mat4s by_columns;
    for (size_t i = 0; i < 16; i++) {
        by_columns.raw[i / 4][i % 4] = matrix->numbers[i];
    }
    return matrix->order == MATRIX_BY_COLUMNS ? by_columns : glms_mat4_transpose(by_columns);
}

static bool are_parallel(vec3s a, vec3s b) {
    return glms_vec3_norm(glms_vec3_cross(a, b)) < 1e-6F;
}

mat4s transform_look(const Pose *pose) {
    const vec3s ahead = vector_direction(
        vector_add(vector_of_xyz(pose->target, 0), -1, vector_of_xyz(pose->position, 0)));
    vec3s up = vector_direction(vector_of_xyz(pose->up, 0));
    if (are_parallel(ahead, up)) {
        up = are_parallel(ahead, GLMS_YUP) ? (vec3s){{0, 0, ahead.y}} : GLMS_YUP;
    }
    const mat4s turn =
        glms_mat4_mul(transform_rotation(2, pose->roll), glms_lookat(GLMS_VEC3_ZERO, ahead, up));
    return glms_translate(turn, glms_vec3_negate(vec3_of(pose->position)));
}

mat3s transform_for_normals(const mat4s *matrix) {
    mat3s linear = glms_mat4_pick3(*matrix);
    float largest = FLT_MIN;
    for (size_t i = 0; i < 9; i++) {
        largest = fmaxf(largest, fabsf(linear.raw[i / 3][i % 3]));
    }
    linear = glms_mat3_scale(linear, 1 / largest);
    mat3s cofactors;
    for (size_t i = 0; i < 3; i++) {
        cofactors.col[i] = glms_vec3_cross(linear.col[(i + 1) % 3], linear.col[(i + 2) % 3]);
    }
    return cofactors;
}

bool transform_is_finite(const mat4s *matrix) {
    for (size_t i = 0; i < 16; i++) {
        if (!isfinite(matrix->raw[i / 4][i % 4])) {
            return false;
        }
    }
    return true;
}
