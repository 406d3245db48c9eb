// Cuts a flat polygon, convex or not, into triangles by ear clipping.
#pragma once

#include <stdint.h>

#include "base/array.h"
#include "base/error.h"

// Working memory that serves many polygons. Start from a zeroed one.
typedef struct {
    ARRAY(struct PolygonCorner) corners;
    size_t steps;
} Triangulator;

void triangulator_release(Triangulator *triangulator);

// `polygon` holds `count` indices into `positions`, which has 3 numbers to a vertex.
// Writes the indices of count - 2 triangles that wind as the polygon does.
bool triangulate(Triangulator *triangulator, const double *positions, const uint32_t *polygon,
                 size_t count, uint32_t *triangles, Error *error);
