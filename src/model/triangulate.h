// Cuts a flat polygon, convex or not, into triangles by ear clipping.
#pragma once

#include "model/import.h"

// Working memory that serves many polygons. Start from a zeroed one.
typedef struct {
    struct PolygonCorner *corners;
    size_t capacity;
    size_t steps;
} Triangulator;

// Replaces the polygon's `count` indices by those of count - 2 triangles that wind as it does.
void triangulate(Import *import, Triangulator *triangulator, const Vertex *vertices,
                 uint32_t *indices, size_t count);
