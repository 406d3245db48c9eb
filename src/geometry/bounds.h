// Axis-aligned bounding boxes.
#pragma once

#include "base/macros.h"
#include "geometry/homogeneous.h"

// Both corners are points with a w of 1.
typedef struct {
    Vector low;
    Vector high;
} Bounds;

#define BOUNDS_EMPTY                                                                               \
    ((Bounds){{INFINITY, INFINITY, INFINITY, 1}, {-INFINITY, -INFINITY, -INFINITY, 1}})

static inline bool bounds_are_empty(const Bounds *bounds) {
    return bounds->low.x > bounds->high.x;
}

// The point's w must be above 0.
static inline void bounds_include(Bounds *bounds, Vector point) {
    const Vector p = point.w == 1 ? point : vector_scale(point, 1 / point.w);
    const Vector low = bounds->low;
    const Vector high = bounds->high;
    bounds->low = (Vector){MIN(low.x, p.x), MIN(low.y, p.y), MIN(low.z, p.z), 1};
    bounds->high = (Vector){MAX(high.x, p.x), MAX(high.y, p.y), MAX(high.z, p.z), 1};
}

static inline Vector bounds_center(const Bounds *bounds) {
    return vector_mix(bounds->low, bounds->high, 0.5);
}

// Of the ball through its corners.
static inline double bounds_radius(const Bounds *bounds) {
    return vector_distance(bounds->low, bounds->high) / 2;
}

// The greatest value that a plane takes in the box. Below 0, the whole box is outside it.
double bounds_greatest(const Bounds *bounds, Vector plane);

// The box round the eight corners, after an affine matrix has moved them.
Bounds bounds_transform(const Bounds *bounds, const mat4s *matrix);

// Where to count coordinates from so that floats keep the detail of what is in the box: its centre
// if it is small for its distance from the origin, as in map coordinates, and else zero. w is 0.
Vector bounds_local_origin(const Bounds *bounds);
