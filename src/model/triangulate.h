// Cuts a flat polygon, convex or not, into triangles by ear clipping.
#pragma once

#include "model/import.h"

// Replaces the polygon's `count` indices by those of count - 2 triangles that wind as it does.
// `steps` sums the work for a whole model, which has a limit.
void triangulate(Import *import, size_t *steps, const Vertex *vertices, uint32_t *indices,
                 size_t count);
