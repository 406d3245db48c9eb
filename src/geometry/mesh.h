// Vertices, and the points, lines or triangles that are made of them.
#pragma once

#include "base/array.h"
#include "base/hash.h"
#include "geometry/bounds.h"
#include "model/vertex.h"
#include "scene/scene.h"

// Strips, loops and fans become lists, with each primitive's last vertex still last.
typedef struct {
    Primitive primitive;
    ARRAY(Vertex) vertices;
    ARRAY(uint32_t) indices;
    ARRAY(uint32_t) split_from; // for each vertex that mesh_set_normals() added, its original
    Vector origin;              // positions count from it: see bounds_local_origin()
    bool faceted; // normals are as given, so some may be zero or on their triangle's back
    Hash key;     // names the content, for caches

    // Filled by mesh_summarize().
    Bounds bounds;  // of the vertices whose W is above 0
    bool unbounded; // there are others, so the mesh runs to infinity
    float uv_low[2];
    float uv_high[2];
    float max_alpha;
    bool colored;     // some vertex is not opaque white
    bool translucent; // some vertex is not opaque
    bool weighted;    // the W multipliers differ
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

// The vertex of the shape as written that this one is, or is a copy of.
static inline uint32_t mesh_source_vertex(const Mesh *mesh, size_t vertex) {
    const size_t written = mesh->vertices.count - mesh->split_from.count;
    return vertex < written ? (uint32_t)vertex : mesh->split_from.items[vertex - written];
}

// One primitive, moved by a matrix.
void mesh_polygon(const Mesh *mesh, size_t primitive, const mat4s *matrix, Polygon *polygon);

// For a triangle in clip space.
bool triangle_is_culled(const Polygon *triangle, Cull cull);

// Replaces the indices with what `mode` makes of the vertices, taken in `order` or, if that is
// empty, as they stand. False if memory is short.
bool mesh_assemble(Mesh *mesh, DrawMode mode, List order);

typedef enum {
    NORMALS_AS_GIVEN,
    NORMALS_COMPLETE, // a corner that has none gets its triangle's
    NORMALS_ORIENTED, // and all are turned to their triangle's counter-clockwise side
} Normals;

// Splits vertices where their triangles disagree. False if memory is short.
bool mesh_set_normals(Mesh *mesh, Normals wanted);

void mesh_summarize(Mesh *mesh);
