#include "../support.h"

#include "geometry/shapes.h"

static Shape shape_of(ShapeKind kind) {
    return (Shape){.kind = kind,
                   .arc = 360,
                   .caps = true,
                   .size = {1, 2, 3},
                   .segments = {96, 48},
                   .radius = 2,
                   .tube = 0.5F,
                   .fill = 0.25F,
                   .height = 3};
}

static Mesh built(const Shape *shape, DrawMode mode) {
    Mesh mesh = {0};
    assert_true(shape_build(shape, mode, &mesh));
    return mesh;
}

static Vector plane_of(const Mesh *mesh, size_t triangle) {
    return vector_cross(vector_of(mesh_corner(mesh, triangle, 0)->position),
                        vector_of(mesh_corner(mesh, triangle, 1)->position),
                        vector_of(mesh_corner(mesh, triangle, 2)->position));
}

static void the_count_is_known_before_building(void **state) {
    (void)state;
    for (ShapeKind kind = SHAPE_QUAD; kind < SHAPE_MESH; kind++) {
        const Shape shape = shape_of(kind);
        Mesh mesh = built(&shape, DRAW_TRIANGLES);
        assert_int_equal(mesh.vertices.count, shape_vertex_count(&shape));
        for (size_t i = 0; i < mesh.indices.count; i++) {
            assert_in_range(mesh.indices.items[i], 0, mesh.vertices.count - 1);
        }
        mesh_release(&mesh);
    }
}

// A hole or a face turned inward would change the signed volume.
static void solids_are_closed_and_wind_outward(void **state) {
    (void)state;
    const struct {
        ShapeKind kind;
        double volume;
    } solids[] = {{SHAPE_CUBE, 6},
                  {SHAPE_SPHERE, 32 * M_PI / 3},
                  {SHAPE_TORUS, M_PI * M_PI},
                  {SHAPE_CYLINDER, 12 * M_PI},
                  {SHAPE_CONE, 4 * M_PI}};
    for (size_t i = 0; i < COUNT_OF(solids); i++) {
        const Shape shape = shape_of(solids[i].kind);
        Mesh mesh = built(&shape, DRAW_TRIANGLES);
        Vector sum = {0};
        for (size_t n = 0; n < mesh_primitive_count(&mesh); n++) {
            sum = vector_add(sum, 1, plane_of(&mesh, n));
        }
        assert_near(vector_length_xyz(sum), 0, 1e-9);
        assert_near(-sum.w / 6 / solids[i].volume, 0.998, 0.0021); // facets cut a little off
        mesh_release(&mesh);
    }
}

static void normals_are_of_length_one_on_the_front_of_each_face(void **state) {
    (void)state;
    for (ShapeKind kind = SHAPE_QUAD; kind < SHAPE_MESH; kind++) {
        const Shape shape = shape_of(kind);
        Mesh mesh = built(&shape, kind == SHAPE_RIBBON ? DRAW_TRIANGLE_STRIP : DRAW_TRIANGLES);
        assert_true(mesh_set_normals(&mesh, NORMALS_ORIENTED));
        for (size_t i = 0; i < mesh.indices.count; i++) {
            const Vector face = plane_of(&mesh, i / 3);
            const Vector normal = vector_of_xyz(mesh_corner(&mesh, i / 3, i % 3)->normal, 0);
            assert_near(vector_length_xyz(normal), 1, 1e-6);
            assert_true(vector_dot(face, normal) >= 0.99 * vector_length_xyz(face));
        }
        mesh_release(&mesh);
    }
}

static void draw_modes_become_lists(void **state) {
    (void)state;
    const struct {
        DrawMode mode;
        const char *indices;
    } modes[] = {{DRAW_POINTS, "01234"},          {DRAW_LINES, "0123"},
                 {DRAW_LINE_STRIP, "01122334"},   {DRAW_LINE_LOOP, "0112233440"},
                 {DRAW_TRIANGLES, "012"},         {DRAW_TRIANGLE_STRIP, "012213234"},
                 {DRAW_TRIANGLE_FAN, "012023034"}};
    const double numbers[10] = {0};
    const Shape shape = {.kind = SHAPE_MESH, .dimensions = 2, .vertices = {numbers, 10}};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        Mesh mesh = built(&shape, modes[i].mode);
        char digits[16] = "";
        for (size_t n = 0; n < mesh.indices.count; n++) {
            digits[n] = (char)('0' + mesh.indices.items[n]);
        }
        assert_string_equal(digits, modes[i].indices);
        mesh_release(&mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_count_is_known_before_building),
        cmocka_unit_test(solids_are_closed_and_wind_outward),
        cmocka_unit_test(normals_are_of_length_one_on_the_front_of_each_face),
        cmocka_unit_test(draw_modes_become_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
