#include "geometry/shapes.h"

#include <assert.h>

#include "geometry/sincos.h"

static bool is_open(const Shape *shape) {
    return shape->kind == SHAPE_CYLINDER && shape->arc < 360;
}

static bool has_caps(const Shape *shape) {
    return shape->caps && !is_open(shape);
}

uint64_t shape_vertex_count(const Shape *shape) {
    const uint64_t across = shape->segments[0];
    const uint64_t down = shape->segments[1];
    switch (shape->kind) {
    case SHAPE_QUAD:
        return 4;
    case SHAPE_CUBE:
        return 24;
    case SHAPE_PLANE:
    case SHAPE_SPHERE:
    case SHAPE_TORUS:
        return (across + 1) * (down + 1);
    case SHAPE_RIBBON:
        return 2 * (across * down + 1);
    case SHAPE_CYLINDER:
        return (has_caps(shape) ? 4 : 2) * (across + 1);
    case SHAPE_CONE:
        return 3 * (across + 1);
    case SHAPE_MESH:
        return shape->vertices.count / shape->dimensions;
    case SHAPE_MODEL:
        break;
    }
    return 0;
}

Hash shape_hash(Hash so_far, const Shape *shape) {
    const double numbers[] = {
        shape->kind,        shape->size[0], shape->size[1], shape->size[2], shape->segments[0],
        shape->segments[1], shape->radius,  shape->tube,    shape->fill,    shape->height,
        shape->dimensions,  shape->arc,     shape->caps};
    const List lists[] = {shape->corners, shape->vertices, shape->indices, shape->uvs,
                          shape->normals};
    so_far = hash_bytes(so_far, numbers, sizeof numbers);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        so_far = hash_bytes(so_far, lists[i].items, lists[i].count * sizeof(double));
    }
    return so_far;
}

// shape_build() has made room for all that the builders add.
static void add_vertex(Mesh *mesh, Vertex vertex) {
    assert(mesh->vertices.count < mesh->vertices.capacity);
    mesh->vertices.items[mesh->vertices.count++] = vertex;
}

static void add_triangle(Mesh *mesh, size_t a, size_t b, size_t c) {
    assert(mesh->indices.count + 3 <= mesh->indices.capacity);
    mesh->indices.items[mesh->indices.count++] = (uint32_t)a;
    mesh->indices.items[mesh->indices.count++] = (uint32_t)b;
    mesh->indices.items[mesh->indices.count++] = (uint32_t)c;
}

static void add_cell(Mesh *mesh, size_t top_left, size_t top_right, size_t bottom_right,
                     size_t bottom_left) {
    add_triangle(mesh, top_left, bottom_left, top_right);
    add_triangle(mesh, bottom_left, bottom_right, top_right);
}

static Vertex with_normal(Vertex vertex, double x, double y, double z) {
    vertex.normal[0] = (float)x;
    vertex.normal[1] = (float)y;
    vertex.normal[2] = (float)z;
    return vertex;
}

static Vector listed_point(const double *numbers, size_t dimensions) {
    return (Vector){numbers[0], numbers[1], dimensions > 2 ? numbers[2] : 0,
                    dimensions > 3 ? numbers[3] : 1};
}

// Points with a W of their own are left as they are.
static Vector listed_origin(List numbers, size_t dimensions) {
    Bounds bounds = BOUNDS_EMPTY;
    for (size_t i = 0; dimensions < 4 && i < numbers.count; i += dimensions) {
        bounds_include(&bounds, listed_point(numbers.items + i, dimensions));
    }
    return bounds_local_origin(&bounds);
}

Vector shape_local_origin(const Shape *shape) {
    return shape->kind == SHAPE_MESH ? listed_origin(shape->vertices, shape->dimensions)
                                     : listed_origin(shape->corners, shape->corners.count / 4);
}

static void rectangle_corners(Vector center, Vector right, Vector up, Vector corners[4]) {
    corners[0] = vector_add(vector_add(center, -1, right), 1, up);
    corners[1] = vector_add(vector_add(center, 1, right), 1, up);
    corners[2] = vector_add(vector_add(center, 1, right), -1, up);
    corners[3] = vector_add(vector_add(center, -1, right), -1, up);
}

void shape_quad_corners(const Shape *shape, Vector origin, Vector corners[4]) {
    const size_t dimensions = shape->corners.count / 4;
    rectangle_corners((Vector){.w = 1}, (Vector){.x = shape->size[0] / 2.0},
                      (Vector){.y = shape->size[1] / 2.0}, corners);
    for (size_t i = 0; dimensions > 0 && i < 4; i++) {
        corners[i] =
            vector_add(listed_point(shape->corners.items + i * dimensions, dimensions), -1, origin);
    }
}

static void add_quad(Mesh *mesh, const Vector corners[4]) {
    const size_t first = mesh->vertices.count;
    for (size_t i = 0; i < 4; i++) {
        add_vertex(mesh, vertex_from(corners[i], i == 1 || i == 2, i >= 2));
    }
    add_cell(mesh, first, first + 1, first + 2, first + 3);
}

static void build_quad(const Shape *shape, Mesh *mesh) {
    Vector corners[4];
    shape_quad_corners(shape, mesh->origin, corners);
    add_quad(mesh, corners);
    for (size_t i = 0; i < shape->uvs.count; i++) {
        mesh->vertices.items[i / 2].uv[i % 2] = (float)shape->uvs.items[i];
    }
}

static void build_cube(const Shape *shape, Mesh *mesh) {
    // Each face's outward, right and up directions.
    static const int8_t faces[6][3][3] = {
        {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}},   {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}},
        {{0, 0, -1}, {-1, 0, 0}, {0, 1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, -1}},  {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}},
    };
    for (size_t face = 0; face < COUNT_OF(faces); face++) {
        Vector axes[3];
        for (size_t i = 0; i < 3; i++) {
            const int8_t *const axis = faces[face][i];
            axes[i] = (Vector){axis[0] * (shape->size[0] / 2.0), axis[1] * (shape->size[1] / 2.0),
                               axis[2] * (shape->size[2] / 2.0), i == 0};
        }
        Vector corners[4];
        rectangle_corners(axes[0], axes[1], axes[2], corners);
        add_quad(mesh, corners);
    }
}

// A point of a surface, for s and t from 0 to 1.
typedef Vertex Surface(const Shape *shape, double s, double t);

static Vertex plane_at(const Shape *shape, double s, double t) {
    return vertex_at((s - 0.5) * shape->size[0], 0, (t - 0.5) * shape->size[1], s, t);
}

static Vertex sphere_at(const Shape *shape, double s, double t) {
    const SinCos around = sincos_of_turns(s);
    const SinCos down = sincos_of_turns(t / 2);
    const Vector n = {around.cos * down.sin, down.cos, around.sin * down.sin, 0};
    const Vector p = vector_scale(n, shape->radius);
    return with_normal(vertex_at(p.x, p.y, p.z, 1 - s, t), n.x, n.y, n.z);
}

static Vertex torus_at(const Shape *shape, double s, double t) {
    const SinCos a = sincos_of_turns(s);
    const SinCos b = sincos_of_turns(t);
    const double from_axis = shape->radius + shape->tube * b.cos;
    return with_normal(
        vertex_at(from_axis * a.cos, from_axis * a.sin, shape->tube * b.sin, s, 1 - t),
        b.cos * a.cos, b.cos * a.sin, b.sin);
}

// An open cylinder is a screen: it is centred on -z, and its texture reads from the inside.
static Vertex column_at(const Shape *shape, double s, double t) {
    const bool open = is_open(shape);
    const SinCos around = sincos_of_turns(open ? (s - 0.5) * shape->arc / 360 - 0.25 : s);
    const bool cone = shape->kind == SHAPE_CONE;
    const double radius = shape->radius * (cone ? t : 1);
    const double rise = cone ? (double)shape->radius / shape->height : 0;
    const double scale = 1 / hypot(1, rise);
    return with_normal(vertex_at(radius * around.cos, (0.5 - t) * shape->height,
                                 radius * around.sin, open ? s : 1 - s, t),
                       around.cos * scale, rise * scale, around.sin * scale);
}

// Seen from outside with t running down, s runs to the right on a plane and to the left on the
// round shapes. The diagonal is the same either way.
static void add_grid(const Shape *shape, Surface *surface, size_t columns, size_t rows,
                     Mesh *mesh) {
    for (size_t row = 0; row <= rows; row++) {
        for (size_t column = 0; column <= columns; column++) {
            add_vertex(
                mesh, surface(shape, (double)column / (double)columns, (double)row / (double)rows));
        }
    }
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            const size_t top = row * (columns + 1) + column;
            const size_t bottom = top + columns + 1;
            if (shape->kind == SHAPE_PLANE) {
                add_cell(mesh, top, top + 1, bottom + 1, bottom);
            } else {
                add_triangle(mesh, top, top + 1, bottom);
                add_triangle(mesh, bottom, top + 1, bottom + 1);
            }
        }
    }
}

// `side` is 1 for the top and -1 for the bottom. The picture lies as on a cube's face there.
static void add_cap(const Shape *shape, double side, Mesh *mesh) {
    const size_t sides = shape->segments[0];
    const size_t center = mesh->vertices.count;
    const double y = side * shape->height / 2;
    add_vertex(mesh, with_normal(vertex_at(0, y, 0, 0.5, 0.5), 0, side, 0));
    for (size_t i = 0; i < sides; i++) {
        const SinCos turn = sincos_of_turns((double)i / (double)sides);
        const Vertex rim = vertex_at(shape->radius * turn.cos, y, shape->radius * turn.sin,
                                     0.5 + turn.cos / 2, 0.5 + side * turn.sin / 2);
        const size_t here = center + 1 + i;
        const size_t next = center + 1 + (i + 1) % sides;
        add_vertex(mesh, with_normal(rim, 0, side, 0));
        add_triangle(mesh, center, side > 0 ? next : here, side > 0 ? here : next);
    }
}

static void build_ribbon(const Shape *shape, Mesh *mesh) {
    const size_t windings = shape->segments[0];
    const size_t steps = shape->segments[1];
    for (size_t step = 0; step <= windings * steps; step++) {
        for (int side = 0; side < 2; side++) {
            const double t = (double)step / (double)steps;
            Vertex vertex = torus_at(shape, (t + (double)shape->fill * side) / (double)windings, t);
            vertex.uv[0] = (float)(t / (double)windings);
            vertex.uv[1] = (float)side;
            add_vertex(mesh, vertex);
        }
    }
}

static void build_listed(const Shape *shape, Mesh *mesh) {
    for (size_t i = 0; i < shape->vertices.count / shape->dimensions; i++) {
        const Vector point =
            listed_point(shape->vertices.items + i * shape->dimensions, shape->dimensions);
        const bool has_uv = shape->uvs.count > 0;
        Vertex vertex =
            vertex_from(vector_add(point, -1, mesh->origin), has_uv ? shape->uvs.items[2 * i] : 0,
                        has_uv ? shape->uvs.items[2 * i + 1] : 0);
        if (shape->normals.count > 0) {
            const Vector normal = vector_unit_xyz(listed_point(shape->normals.items + 3 * i, 3));
            vertex = with_normal(vertex, normal.x, normal.y, normal.z);
        }
        add_vertex(mesh, vertex);
    }
}

static void build(const Shape *shape, Mesh *mesh) {
    switch (shape->kind) {
    case SHAPE_QUAD:
        build_quad(shape, mesh);
        break;
    case SHAPE_PLANE:
        add_grid(shape, plane_at, shape->segments[0], shape->segments[1], mesh);
        break;
    case SHAPE_CUBE:
        build_cube(shape, mesh);
        break;
    case SHAPE_SPHERE:
        add_grid(shape, sphere_at, shape->segments[0], shape->segments[1], mesh);
        break;
    case SHAPE_TORUS:
        add_grid(shape, torus_at, shape->segments[0], shape->segments[1], mesh);
        break;
    case SHAPE_RIBBON:
        build_ribbon(shape, mesh);
        break;
    case SHAPE_CYLINDER:
        add_grid(shape, column_at, shape->segments[0], 1, mesh);
        if (has_caps(shape)) {
            add_cap(shape, 1, mesh);
            add_cap(shape, -1, mesh);
        }
        break;
    case SHAPE_CONE:
        add_grid(shape, column_at, shape->segments[0], 1, mesh);
        add_cap(shape, -1, mesh);
        break;
    case SHAPE_MESH:
        build_listed(shape, mesh);
        break;
    case SHAPE_MODEL:
        break;
    }
}

bool shape_build(const Shape *shape, DrawMode mode, Mesh *mesh) {
    assert(shape->kind != SHAPE_MODEL && mesh->vertices.count == 0);
    const size_t vertices = (size_t)shape_vertex_count(shape);
    const bool has_triangles = shape->kind != SHAPE_MESH && shape->kind != SHAPE_RIBBON;
    // No surface has more than two triangles a vertex.
    if (!ARRAY_RESERVE(&mesh->vertices, vertices) ||
        !ARRAY_RESERVE(&mesh->indices, has_triangles ? 6 * vertices : 0)) {
        return false;
    }
    mesh->primitive = PRIMITIVE_TRIANGLES;
    build(shape, mesh);
    return (has_triangles && mode == DRAW_TRIANGLES) || mesh_assemble(mesh, mode, shape->indices);
}
