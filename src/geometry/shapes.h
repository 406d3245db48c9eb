// The built-in shapes, and meshes that a scene lists.
#pragma once

#include "geometry/mesh.h"

// Known without building it, so that a limit can be held first. 0 for a model.
uint64_t shape_vertex_count(const Shape *shape);

// Of what decides the vertices.
Hash shape_hash(Hash so_far, const Shape *shape);

// Zero, unless the shape lists points that lie too far out for floats.
Vector shape_local_origin(const Shape *shape);

// Fills an empty mesh, counting positions from the `origin` that it holds: zero, or the shape's
// local one. False if memory is short.
bool shape_build(const Shape *shape, DrawMode mode, Mesh *mesh);

// Top-left, top-right, bottom-right, bottom-left, counted from `origin`.
void shape_quad_corners(const Shape *shape, Vector origin, Vector corners[4]);
