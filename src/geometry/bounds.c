#include "geometry/bounds.h"

// At this many radii from the origin, a float still tells 30,000 steps along a radius.
static const double FAR_OUT = 256;

// From here on a float's step is a hundredth of a unit, which matters to a site of any size.
static const double MAP_DISTANCE = 1e5;

double bounds_greatest(const Bounds *bounds, Vector plane) {
    const Vector corner = {plane.x > 0 ? bounds->high.x : bounds->low.x,
                           plane.y > 0 ? bounds->high.y : bounds->low.y,
                           plane.z > 0 ? bounds->high.z : bounds->low.z, 1};
    return vector_dot(plane, corner);
}

Bounds bounds_transform(const Bounds *bounds, const mat4s *matrix) {
    if (bounds_are_empty(bounds)) {
        return *bounds;
    }
    double low[3];
    double high[3];
    for (size_t axis = 0; axis < 3; axis++) {
        const Vector row = matrix_row(matrix, axis);
        low[axis] = -bounds_greatest(bounds, vector_scale(row, -1));
        high[axis] = bounds_greatest(bounds, row);
    }
    return (Bounds){vector_of_xyz(low, 1), vector_of_xyz(high, 1)};
}

Vector bounds_local_origin(const Bounds *bounds) {
    if (bounds_are_empty(bounds)) {
        return (Vector){0};
    }
    const Vector center = bounds_center(bounds);
    const double radius = bounds_radius(bounds);
    const double distance = vector_length_xyz(center);
    const bool far_out =
        distance > MAP_DISTANCE ? distance > 4 * radius : radius > 0 && distance > FAR_OUT * radius;
    return far_out ? (Vector){center.x, center.y, center.z, 0} : (Vector){0};
}
