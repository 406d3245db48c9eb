// Points, lines and wireframes as triangles, because drivers differ in how they draw the former
// and need not draw them wider than a pixel.
#pragma once

#include "geometry/mesh.h"

typedef struct {
    const Mesh *mesh;
    const Object *style;
    mat4s clip_from_object;
    mat4s clip_from_world;
    double samples[2]; // the whole picture's width and height
    double samples_per_pixel;
    double grid_step; // in samples: what the rasteriser rounds corners to
} Stroke;

// The most vertices that one primitive becomes.
enum { STROKE_MAX_VERTICES = 36 };

// Writes a list of triangles, whose corners have a nudge. Returns the number of vertices.
size_t stroke_primitive(const Stroke *stroke, size_t primitive, Vertex *out);
