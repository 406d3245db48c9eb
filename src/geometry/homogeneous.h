// Points and planes in homogeneous coordinates. They are in double precision, which cglm lacks,
// because clipping and intersecting subtract nearly equal numbers.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include <cglm/struct.h>

// A point or a plane. A point is inside a plane when their dot product is not negative.
typedef struct {
    double x, y, z, w;
} Vector;

static inline Vector vector_of(const float xyzw[4]) {
    return (Vector){xyzw[0], xyzw[1], xyzw[2], xyzw[3]};
}

// Of three floats or three doubles.
#define vector_of_xyz(xyz, w) ((Vector){(xyz)[0], (xyz)[1], (xyz)[2], w})

static inline vec4s vector_to_floats(Vector v) {
    return (vec4s){{(float)v.x, (float)v.y, (float)v.z, (float)v.w}};
}

static inline Vector vector_scale(Vector v, double factor) {
    return (Vector){v.x * factor, v.y * factor, v.z * factor, v.w * factor};
}

// a + factor * b
static inline Vector vector_add(Vector a, double factor, Vector b) {
    return (Vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z, a.w + factor * b.w};
}

static inline Vector vector_mix(Vector a, Vector b, double share) {
    return vector_add(a, share, vector_add(b, -1, a));
}

static inline double vector_dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static inline double vector_dot_xyz(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double vector_length_xyz(Vector v) {
    return sqrt(vector_dot_xyz(v, v));
}

static inline double vector_distance(Vector a, Vector b) {
    return vector_length_xyz(vector_add(a, -1, b));
}

static inline Vector vector_cross_xyz(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
}

// The direction of its x, y and z, of length 1; or zero if they are.
static inline Vector vector_unit_xyz(Vector v) {
    const double length = vector_length_xyz(v);
    return vector_scale((Vector){v.x, v.y, v.z, 0}, length > 0 ? 1 / length : 0);
}

// The same in floats. It is found in doubles, where the square of no float overflows or vanishes.
static inline vec3s vector_direction(Vector v) {
    return glms_vec3(vector_to_floats(vector_unit_xyz(v)));
}

static inline void vector_store_xyz(Vector v, double xyz[3]) {
    xyz[0] = v.x;
    xyz[1] = v.y;
    xyz[2] = v.z;
}

// One row of a matrix, which is the plane where that coordinate is zero.
static inline Vector matrix_row(const mat4s *m, size_t row) {
    return (Vector){m->raw[0][row], m->raw[1][row], m->raw[2][row], m->raw[3][row]};
}

static inline Vector vector_transform(const mat4s *m, Vector v) {
    return (Vector){vector_dot(matrix_row(m, 0), v), vector_dot(matrix_row(m, 1), v),
                    vector_dot(matrix_row(m, 2), v), vector_dot(matrix_row(m, 3), v)};
}

// One of the six planes round what a projection keeps: left, right, bottom, top, near, far.
enum { CLIP_SIDE_COUNT = 4, CLIP_NEAR = 4, CLIP_FAR = 5 };
static inline Vector clip_plane(const mat4s *clip, size_t index) {
    return vector_add(matrix_row(clip, 3), index % 2 == 0 ? 1 : -1, matrix_row(clip, index / 2));
}

// The plane through three points, with its normal on their counter-clockwise side; and so too
// the point where three planes meet.
Vector vector_cross(Vector a, Vector b, Vector c);

// Of three clip positions: above 0 if they run counter-clockwise on screen. It holds for a
// triangle that reaches behind the camera.
double screen_winding(Vector a, Vector b, Vector c);

// A convex polygon, or a line or a point. There is room to cut a triangle by a dozen planes.
typedef struct {
    Vector points[16];
    size_t count;
} Polygon;

// Keeps what is inside the plane. False if nothing is left.
bool polygon_clip(Polygon *polygon, Vector plane);
