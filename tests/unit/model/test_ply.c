#include "checks.h"

#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define RGB "property uchar red\nproperty uchar green\nproperty uchar blue\n"
#define FACE "element face 1\nproperty list uchar int vertex_indices\n"
#define START "ply\nformat ascii 1.0\nelement vertex 3\n" XYZ
#define CORNERS "end_header\n0 0 0\n2 0 0\n0 1 0\n"

static void vertices_carry_colours_normals_and_uvs(void **state) {
    (void)state;
    Model *const model =
        load_text("a.PLY", START RGB "property uchar alpha\nproperty float nx\nproperty float ny\n"
                                     "property float nz\nproperty float s\nproperty float t\n" FACE
                                     "end_header\r\n"
                                     "0 0 0 255 51 0 102 0 0 2 .25 .75\r\n2 0 0 0 0 0 255 0 0 1 0 "
                                     "0\r\n0 1 0 0 0 0 255 0 0 1 0 0\r\n3 0 1 2");
    assert_near(front_area(model, 0), 1, 0);
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 0.2, 0, 0.4);
    ASSERT_FLOATS(corner(model, 0, 0)->normal, 0, 0, 1);
    ASSERT_FLOATS(corner(model, 0, 0)->uv, 0.25, 0.25);
    model_destroy(model);
}

static void a_face_may_have_its_own_colour_and_uvs(void **state) {
    (void)state;
    write_text("my skin.png", "skin");
    Model *const model = load_text("a.ply", START "comment TextureFile my skin.png\n" FACE
                                                  "property list uchar float texcoord\n" RGB CORNERS
                                                  "3 0 1 2 6 0 0 1 0 0 1 0 255 0\n");
    assert_string_equal(model->images.items[0].content.data, "skin");
    ASSERT_FLOATS(corner(model, 0, 1)->uv, 1, 1);
    ASSERT_FLOATS(corner(model, 0, 1)->color, 0, 1, 0, 1);
    model_destroy(model);
}

static void points_and_edges_load(void **state) {
    (void)state;
    Model *model = load_text("a.ply", START "property list uchar int vertex_indices\n" CORNERS);
    assert_int_equal(model->parts.items[0].primitive, PRIMITIVE_POINTS);
    assert_int_equal(model->parts.items[0].indices.count, 3);
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 1);
    model_destroy(model);

    model =
        load_text("a.ply", START
                  "element edge 1\nproperty int vertex1\nproperty int vertex2\n" CORNERS "2 1\n");
    assert_int_equal(model->parts.items[0].primitive, PRIMITIVE_LINES);
    ASSERT_FLOATS(corner(model, 0, 1)->position, 2, 0, 0);
    model_destroy(model);
}

static void binary_loads_whole_or_not_at_all(void **state) {
    (void)state;
    static const char file[] =
        "ply\nformat binary_big_endian 1.0\nelement vertex 3\n"
        "property char x\nproperty short y\nproperty float z\n" FACE "end_header\n"
        "\n\0\0\x3f\x80\0\0"
        "\0\1\0\x3f\x80\0\0"
        "\xfe\0\0\x3f\x80\0\0"
        "\3\0\0\0\0\0\0\0\1\0\0\0\2";
    write_bytes("a.ply", file, sizeof file - 1);
    Model *const model = load("a.ply");
    ASSERT_FLOATS(box_of(model).low, -2, 0, 1);
    assert_near(front_area(model, 0), 12 * 256 / 2.0, 0);
    model_destroy(model);
    assert_every_cut_refused("cut.ply", file, sizeof file - 1);
}

// Assimp reads a megabyte at a time, and records straddle the joins.
static void a_large_file_keeps_every_value(void **state) {
    (void)state;
    enum { COUNT = 90000 };
    Buffer file = {0};
    buffer_printf(&file,
                  "ply\nformat binary_little_endian 1.0\nelement vertex %d\n" XYZ "end_header\n",
                  COUNT);
    for (size_t i = 0; i < (size_t)3 * COUNT; i++) {
        append_float(&file, (float)i);
    }
    write_bytes("large.ply", file.data, file.length);
    buffer_release(&file);
    Model *const model = load("large.ply");
    for (size_t i = 0; i < COUNT; i++) {
        const double x = 3 * (double)i;
        ASSERT_FLOATS(corner(model, 0, i)->position, x, x + 1, x + 2);
    }
    model_destroy(model);
}

static void false_counts_and_indices_are_refused(void **state) {
    (void)state;
    static const char whole[] = START FACE CORNERS "3 0 1 2";
    assert_every_cut_refused("cut.ply", whole, strlen(whole));
    assert_text_refused("a.ply", START FACE CORNERS "3 0 1 3\n", "index 3 is out of range");
    assert_text_refused("a.ply", START FACE CORNERS "3 0 1 -1\n", "index -1 is out of range");
    assert_text_refused("a.ply", START FACE CORNERS "2000000000 0 1 2\n", "face 1 of 1");
    assert_text_refused("a.ply", START FACE CORNERS "3 0 1 2\n3 0 1 2\n", "more numbers");
    assert_text_refused("a.ply", "ply\nformat ascii 1.0\nelement vertex 4000000000\n" XYZ CORNERS,
                        "vertex 4 of 4000000000");
    assert_text_refused("a.ply", START "property real w\n" CORNERS, "wrong at 'real w'");
    write_text("a.ply", whole);
    assert_refused_past("a.ply", 2, "limit of 2 vertices");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vertices_carry_colours_normals_and_uvs),
        cmocka_unit_test(a_face_may_have_its_own_colour_and_uvs),
        cmocka_unit_test(points_and_edges_load),
        cmocka_unit_test(binary_loads_whole_or_not_at_all),
        cmocka_unit_test(a_large_file_keeps_every_value),
        cmocka_unit_test(false_counts_and_indices_are_refused),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
