// Vertices, and the points, lines or triangles that are made of them.
#pragma once

#include "base/array.h"
#include "base/hash.h"
#include "geometry/homogeneous.h"
#include "model/vertex.h"
#include "scene/scene.h"

// Strips, loops and fans become lists, with each primitive's last vertex still last.
typedef struct {
    Primitive primitive;
    ARRAY(Vertex) vertices;
    ARRAY(uint32_t) indices;

    Hash key; // names the content, for caches
    float uv_low[2];
    float uv_high[2];
    bool colored;     // some vertex is not opaque white
    bool translucent; // some vertex is not opaque
    bool weighted;    // the W multipliers differ
    bool faceted;     // some normals are zero: the shader is to find those faces' own
} Mesh;

// White, with a weight of 1 and no normal.
Vertex vertex_at(double x, double y, double z, double u, double v);
Vertex vertex_from(Vector position, double u, double v);

void mesh_release(Mesh *mesh);
size_t mesh_bytes(const Mesh *mesh);

static inline size_t mesh_primitive_count(const Mesh *mesh) {
    return mesh->indices.count / mesh->primitive;
}

static inline const Vertex *mesh_corner(const Mesh *mesh, size_t primitive, size_t corner) {
    return &mesh->vertices.items[mesh->indices.items[primitive * mesh->primitive + corner]];
}

// One primitive, moved by a matrix.
void mesh_polygon(const Mesh *mesh, size_t primitive, const mat4s *matrix, Polygon *polygon);

// For a triangle in clip space.
bool triangle_is_culled(const Polygon *triangle, Cull cull);

// The functions below return false when memory is short.

// Replaces the indices with what `mode` makes of the vertices, taken in `order` or, if that is
// empty, as they stand.
bool mesh_assemble(Mesh *mesh, DrawMode mode, List order);

// Gives each corner of a triangle a normal on its counter-clockwise side, splitting vertices
// where their triangles disagree.
bool mesh_orient_normals(Mesh *mesh);

// Fills the fields that sum up the vertices.
void mesh_survey(Mesh *mesh);
