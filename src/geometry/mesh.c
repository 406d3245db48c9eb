#include "geometry/mesh.h"

#include <stdlib.h>

Vertex vertex_at(double x, double y, double z, double u, double v) {
    return (Vertex){
        .position = {(float)x, (float)y, (float)z, 1},
        .color = {1, 1, 1, 1},
        .uv = {(float)u, (float)v},
        .weight = 1,
    };
}

Vertex vertex_from(Vector position, double u, double v) {
    Vertex vertex = vertex_at(position.x, position.y, position.z, u, v);
    vertex.position[3] = (float)position.w;
    return vertex;
}

void mesh_release(Mesh *mesh) {
    free(mesh->vertices.items);
    free(mesh->indices.items);
    free(mesh->split_from.items);
    *mesh = (Mesh){0};
}

size_t mesh_bytes(const Mesh *mesh) {
    return mesh->vertices.count * sizeof(Vertex) + mesh->indices.count * sizeof(uint32_t);
}

void mesh_polygon(const Mesh *mesh, size_t primitive, const mat4s *matrix, Polygon *polygon) {
    polygon->count = mesh->primitive;
    for (size_t i = 0; i < polygon->count; i++) {
        polygon->points[i] =
            vector_transform(matrix, vector_of(mesh_corner(mesh, primitive, i)->position));
    }
}

bool triangle_is_culled(const Polygon *triangle, Cull cull) {
    const double winding =
        screen_winding(triangle->points[0], triangle->points[1], triangle->points[2]);
    return (cull == CULL_BACK && winding < 0) || (cull == CULL_FRONT && winding > 0);
}

static size_t assembled_count(DrawMode mode, Primitive primitive, size_t length) {
    if (length < primitive) {
        return 0;
    }
    if (mode == DRAW_LINE_LOOP) {
        return length;
    }
    const bool separate = mode == DRAW_POINTS || mode == DRAW_LINES || mode == DRAW_TRIANGLES;
    return separate ? length / primitive : length - (primitive - 1);
}

// Where in the sequence a corner of the n-th primitive stands.
static size_t assembled_place(DrawMode mode, Primitive primitive, size_t n, size_t corner) {
    switch (mode) {
    case DRAW_LINE_STRIP:
    case DRAW_LINE_LOOP:
        return n + corner;
    case DRAW_TRIANGLE_STRIP:
        // Every other triangle swaps its first two corners, to keep the winding.
        return n + (n % 2 == 1 && corner < 2 ? 1 - corner : corner);
    case DRAW_TRIANGLE_FAN:
        return corner == 0 ? 0 : n + corner;
    default:
        return n * primitive + corner;
    }
}

bool mesh_assemble(Mesh *mesh, DrawMode mode, List order) {
    mesh->primitive = mode >= DRAW_TRIANGLES ? PRIMITIVE_TRIANGLES : PRIMITIVE_LINES;
    mesh->primitive = mode == DRAW_POINTS ? PRIMITIVE_POINTS : mesh->primitive;
    const size_t length = order.count > 0 ? order.count : mesh->vertices.count;
    const size_t count = assembled_count(mode, mesh->primitive, length);
    mesh->indices.count = 0;
    if (!ARRAY_RESERVE(&mesh->indices, count * mesh->primitive)) {
        return false;
    }
    for (size_t n = 0; n < count; n++) {
        for (size_t corner = 0; corner < mesh->primitive; corner++) {
            const size_t place = assembled_place(mode, mesh->primitive, n, corner) % length;
            mesh->indices.items[mesh->indices.count++] =
                order.count > 0 ? (uint32_t)order.items[place] : (uint32_t)place;
        }
    }
    return true;
}

// `given` holds each vertex's first normal; the vertices' own are zero until a corner claims them.
static bool set_triangle_normals(Mesh *mesh, size_t triangle, const vec3s *given, bool orient) {
    uint32_t *const indices = &mesh->indices.items[3 * triangle];
    const vec3s face =
        vector_direction(vector_cross(vector_of(mesh_corner(mesh, triangle, 0)->position),
                                      vector_of(mesh_corner(mesh, triangle, 1)->position),
                                      vector_of(mesh_corner(mesh, triangle, 2)->position)));
    const vec3s sum =
        glms_vec3_add(given[indices[0]], glms_vec3_add(given[indices[1]], given[indices[2]]));
    const float side = orient && glms_vec3_dot(sum, face) < 0 ? -1 : 1;
    for (size_t corner = 0; corner < 3; corner++) {
        const vec3s own = given[indices[corner]];
        vec3s wanted = glms_vec3_eq(own, 0) ? face : glms_vec3_scale(own, side);
        Vertex vertex = mesh->vertices.items[indices[corner]];
        const bool free = glm_vec3_eq(vertex.normal, 0) || glm_vec3_eqv(vertex.normal, wanted.raw);
        glm_vec3_copy(wanted.raw, vertex.normal);
        if (free) {
            mesh->vertices.items[indices[corner]] = vertex;
            continue;
        }
        const uint32_t original = indices[corner];
        indices[corner] = (uint32_t)mesh->vertices.count;
        if (mesh->vertices.count == UINT32_MAX || !ARRAY_PUSH(&mesh->vertices, vertex) ||
            !ARRAY_PUSH(&mesh->split_from, original)) {
            return false;
        }
    }
    return true;
}

bool mesh_set_normals(Mesh *mesh, Normals wanted) {
    mesh->faceted = wanted == NORMALS_AS_GIVEN;
    if (mesh->faceted || mesh->primitive != PRIMITIVE_TRIANGLES) {
        return true;
    }
    vec3s *const given = calloc(mesh->vertices.count + 1, sizeof *given);
    bool done = given != NULL;
    for (size_t i = 0; done && i < mesh->vertices.count; i++) {
        given[i] = vector_direction(vector_of_xyz(mesh->vertices.items[i].normal, 0));
        glm_vec3_zero(mesh->vertices.items[i].normal);
    }
    for (size_t i = 0; done && i < mesh_primitive_count(mesh); i++) {
        done = set_triangle_normals(mesh, i, given, wanted == NORMALS_ORIENTED);
    }
    free(given);
    return done;
}

void mesh_summarize(Mesh *mesh) {
    Mesh sum = *mesh; // a copy that no vertex can alias stays in registers
    sum.bounds = BOUNDS_EMPTY;
    sum.max_alpha = 0;
    sum.unbounded = sum.colored = sum.translucent = sum.weighted = false;
    for (size_t i = 0; i < sum.vertices.count; i++) {
        const Vertex *const vertex = &sum.vertices.items[i];
        if (vertex->position[3] > 0) {
            bounds_include(&sum.bounds, vector_of(vertex->position));
        } else {
            sum.unbounded = true;
        }
        for (size_t axis = 0; axis < 2; axis++) {
            const float uv = vertex->uv[axis];
            sum.uv_low[axis] = i > 0 ? MIN(sum.uv_low[axis], uv) : uv;
            sum.uv_high[axis] = i > 0 ? MAX(sum.uv_high[axis], uv) : uv;
        }
        for (size_t channel = 0; channel < 4; channel++) {
            sum.colored |= vertex->color[channel] != 1;
        }
        sum.max_alpha = MAX(sum.max_alpha, vertex->color[3]);
        sum.translucent |= vertex->color[3] < 1;
        sum.weighted |= vertex->weight != 1;
    }
    *mesh = sum;
}
