#include "geometry/lens.h"

#include <assert.h>

#include "geometry/sincos.h"
#include "geometry/transform.h"

static const Vector UNIT_W = {.w = 1};

bool lens_is_round(const Lens *lens) {
    return lens->projector->kind == PROJECT_CYLINDRICAL ||
           lens->projector->kind == PROJECT_SPHERICAL;
}

static void measure_picture(const Projector *projector, double aspect, Lens *lens) {
    if (projector->kind == PROJECT_ORTHOGRAPHIC) {
        lens->half_height = projector->height / 2.0;
    } else if (projector->throw_ratio > 0) {
        lens->half_height = 0.5 / projector->throw_ratio / aspect;
    } else {
        lens->half_height = tan(projector->fov * M_PI / 360);
    }
    lens->half_width = lens->half_height * aspect;
}

static void aim_flat(const Projector *projector, Lens *lens) {
    const bool parallel = projector->kind == PROJECT_ORTHOGRAPHIC;
    const Vector ahead = vector_scale(matrix_row(&lens->view, 2), -1);
    lens->w = parallel ? UNIT_W : ahead;
    lens->u = vector_add(vector_scale(lens->w, 0.5 - projector->shift[0]), 0.5 / lens->half_width,
                         matrix_row(&lens->view, 0));
    lens->v = vector_add(vector_scale(lens->w, 0.5 + projector->shift[1]), -0.5 / lens->half_height,
                         matrix_row(&lens->view, 1));
    lens->near = vector_add(ahead, -projector->near, UNIT_W);
    lens->far = vector_add(vector_scale(ahead, -1), projector->far, UNIT_W);
    lens->eye = parallel ? (Vector){-ahead.x, -ahead.y, -ahead.z, 0}
                         : vector_of_xyz(projector->pose.position, 1);
}

static bool aim_by_matrix(const mat4s *matrix, Lens *lens) {
    lens->w = matrix_row(matrix, 3);
    lens->u = vector_scale(clip_plane(matrix, 0), 0.5);
    lens->v = vector_scale(clip_plane(matrix, 3), 0.5);
    lens->near = clip_plane(matrix, CLIP_NEAR);
    lens->far = clip_plane(matrix, CLIP_FAR);
    const Vector eye = vector_cross(matrix_row(matrix, 0), matrix_row(matrix, 1), lens->w);
    if (eye.w == 0) {
        const double length = vector_length_xyz(eye);
        lens->eye = vector_scale(eye, (vector_dot(lens->near, eye) > 0 ? -1 : 1) / length);
        return length > 0;
    }
    lens->eye = vector_scale(eye, 1 / eye.w);
    if (vector_dot(lens->near, lens->eye) > 0) { // depth runs backwards
        const Vector nearer = lens->far;
        lens->far = lens->near;
        lens->near = nearer;
    }
    return true;
}

bool lens_make(const Projector *projector, double slide_aspect, Lens *lens) {
    *lens = (Lens){.projector = projector, .view = GLMS_MAT4_IDENTITY_INIT};
    if (projector->kind == PROJECT_MATRIX) {
        const mat4s matrix = transform_as_given(&projector->matrix);
        return aim_by_matrix(&matrix, lens);
    }
    lens->view = transform_look(&projector->pose);
    if (!lens_is_round(lens)) {
        measure_picture(projector, projector->aspect > 0 ? projector->aspect : slide_aspect, lens);
        aim_flat(projector, lens);
    }
    return true;
}

Vector lens_way_to(const Lens *lens, Vector point) {
    const Projector *const projector = lens->projector;
    const Vector eye = lens_is_round(lens) ? vector_of_xyz(projector->pose.position, 1) : lens->eye;
    Vector way = vector_add(vector_scale(point, eye.w / point.w), -1, eye);
    if (projector->kind == PROJECT_CYLINDRICAL) {
        const Vector up = matrix_row(&lens->view, 1);
        way = vector_add(way, -vector_dot_xyz(way, up), up);
    }
    way.w = 1;
    return way;
}

Vector lens_ray_meets(const Lens *lens, double u, double v, Vector plane) {
    assert(!lens_is_round(lens));
    const Vector point =
        vector_cross(vector_add(lens->u, -u, lens->w), vector_add(lens->v, -v, lens->w), plane);
    // A far plane can lie at infinity, or through rounding just past it.
    const Vector ahead = vector_scale(point, vector_dot(lens->w, point) < 0 ? -1 : 1);
    const double size = ahead.w > 0 ? ahead.w : vector_length_xyz(ahead);
    return size > 0 ? vector_scale(ahead, 1 / size) : UNIT_W;
}

// (u, v) on the slide, and 0 for near or 1 for far.
static Vector volume_point(const Lens *lens, const Vector *far_corners, const double at[3]) {
    if (far_corners && at[2] > 0) {
        return far_corners[at[1] > 0 ? 3 - (at[0] > 0) : at[0] > 0];
    }
    if (!lens_is_round(lens)) {
        return lens_ray_meets(lens, at[0], at[1], at[2] > 0 ? lens->far : lens->near);
    }
    const Projector *const projector = lens->projector;
    const double range = at[2] > 0 ? projector->far : projector->near;
    const SinCos around = sincos_of_turns((at[0] - 0.5) * projector->span[0] / 360);
    const SinCos up =
        sincos_of_turns((0.5 - at[1]) * projector->span[1] / 360); // level, for a cylinder
    const double local[] = {
        range * up.cos * around.sin,
        projector->kind == PROJECT_SPHERICAL ? range * up.sin : (0.5 - at[1]) * projector->height,
        -range * up.cos * around.cos,
    };
    Vector point = vector_of_xyz(projector->pose.position, 1);
    for (size_t axis = 0; axis < 3; axis++) {
        Vector direction = matrix_row(&lens->view, axis);
        direction.w = 0;
        point = vector_add(point, local[axis], direction);
    }
    return point;
}

// The edge along one axis of the volume, where the other two have the given values.
static bool add_edge(const Lens *lens, const Vector *far_corners, size_t axis, double second,
                     double third, Mesh *mesh) {
    const bool curved = lens_is_round(lens) &&
                        (axis == 0 || (axis == 1 && lens->projector->kind == PROJECT_SPHERICAL));
    const size_t steps = curved ? 96 : 1;
    double at[3];
    at[(axis + 1) % 3] = second;
    at[(axis + 2) % 3] = third;
    for (size_t end = 0; end < 2 * steps; end++) {
        const size_t step = (end + 1) / 2;
        at[axis] = (double)step / (double)steps;
        if (!ARRAY_PUSH(&mesh->vertices, vertex_from(volume_point(lens, far_corners, at), 0, 0))) {
            return false;
        }
    }
    return true;
}

bool lens_outline(const Lens *lens, const Vector *far_corners, Mesh *mesh) {
    assert(!far_corners || !lens_is_round(lens));
    bool done = true;
    for (size_t edge = 0; edge < 12; edge++) {
        done = done &&
               add_edge(lens, far_corners, edge / 4, edge & 1U ? 1 : 0, edge & 2U ? 1 : 0, mesh);
    }
    // The edges of a round volume can shrink to a line, so it also gets its middle lines.
    for (int side = 0; side < 2 && lens_is_round(lens); side++) {
        done = done && add_edge(lens, far_corners, 0, 0.5, side, mesh);
        for (int quarter = 1; quarter < 4; quarter++) {
            done = done && add_edge(lens, far_corners, 1, side, quarter / 4.0, mesh);
        }
    }
    return done && mesh_assemble(mesh, DRAW_LINES, (List){0});
}
