#include "checks.h"

#define CORNERS "v 0 0 0\nv 2 0 0\nv 0 1 0\n"
#define MAPPED CORNERS "vt 0 0\nvt 1 0\nvt 0 .75\n"

static Model *load_with_material(const char *statements) {
    write_text("wood.png", "wood");
    write_text("look.mtl", statements);
    return load_text("a.obj", "mtllib look.mtl\n" MAPPED "usemtl m\nf 1/1 2/2 3/3\n");
}

static void a_bare_mesh_is_white_and_has_no_normals(void **state) {
    (void)state;
    Model *const model = load_text("a.obj", CORNERS "f -3 -2 -1");
    assert_near(front_area(model, 0), 1, 0);
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 1);
    ASSERT_FLOATS(corner(model, 0, 0)->normal, 0, 0, 0);
    ASSERT_FLOATS(box_of(model).low, 0, 0, 0);
    ASSERT_FLOATS(box_of(model).high, 2, 1, 0);
    assert_false(model->parts.items[0].has_uvs);
    model_destroy(model);
}

static void every_spelling_gives_the_same_triangle(void **state) {
    (void)state;
    static const char *const texts[] = {
        "v -.9 0 0\nv .9 0 0\nv 0 +1. 0\nf 1 2 3\n",
        "\xef\xbb\xbfv -9e-1 0 0\r\nv 0.9 0 0\r\nv 0 1 0\r\nf 1 2 3\r\n",
        "v -0.9 0 0\rv 0.9 0 0\rv 0 1 0\rf 1 2 3",
        "# C:\\\n  v\t-.9 0 0 # left\nv .9 \\\n0 0\nv 0 1 0 1\nf 1 2 \\\n 3 # done\n",
        "f 1 2 3\nv -.9 0 0\nv .9 0 0\nv 0 1 0\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Model *const model = load_text("a.obj", texts[i]);
        assert_near(front_area(model, 0), 0.9, 1e-6);
        ASSERT_FLOATS(box_of(model).low, -0.9, 0, 0);
        model_destroy(model);
    }
}

static void utf16_loads_in_both_byte_orders(void **state) {
    (void)state;
    static const char text[] = CORNERS "f 1 2 3\n";
    for (size_t big = 0; big < 2; big++) {
        uint8_t wide[2 * sizeof text] = {0};
        wide[big] = 0xff;
        wide[1 - big] = 0xfe;
        for (size_t i = 0; text[i]; i++) {
            wide[2 + 2 * i + big] = (uint8_t)text[i];
        }
        write_bytes("wide.obj", wide, sizeof wide);
        Model *const model = load("wide.obj");
        assert_near(front_area(model, 0), 1, 0);
        model_destroy(model);
    }
}

static void a_concave_face_keeps_its_area(void **state) {
    (void)state;
    Model *const model = load_text("u.obj", "v 0 0 0\nv 3 0 0\nv 3 2 0\nv 2 2 0\nv 2 1 0\n"
                                            "v 1 1 0\nv 1 2 0\nv 0 2 0\nf 1 2 3 4 5 6 7 8\n");
    assert_near(front_area(model, 0), 5, 0);
    model_destroy(model);
}

static void only_some_vertices_need_colours_and_normals(void **state) {
    (void)state;
    Model *const model = load_text("a.obj", "v 0 0 0\nv 2 0 0 1 .5 0\nv 0 1 0\nvn 0 3 4\nvt .25 0\n"
                                            "f 1 2 3\nf 1//1 2//1 3//1\nf 1/1 2/1 3/1\n");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 1);
    ASSERT_FLOATS(corner(model, 0, 1)->color, 1, 0.5, 0, 1);
    ASSERT_FLOATS(corner(model, 0, 0)->normal, 0, 0, 0);
    ASSERT_FLOATS(corner(model, 0, 3)->normal, 0, 0.6, 0.8);
    ASSERT_FLOATS(corner(model, 0, 6)->uv, 0.25, 1);
    model_destroy(model);
}

static void lines_and_points_get_parts_of_their_own(void **state) {
    (void)state;
    Model *model = load_text("a.obj", CORNERS "l 1 2 3\np 2 3\nf 1 2 3\n");
    assert_int_equal(model->parts.count, 3);
    assert_int_equal(model->parts.items[1].primitive, PRIMITIVE_LINES);
    assert_int_equal(model->parts.items[1].indices.count, 4);
    ASSERT_FLOATS(corner(model, 1, 3)->position, 0, 1, 0);
    assert_int_equal(model->parts.items[2].indices.count, 2);
    model_destroy(model);

    model = load_text("cloud.obj", CORNERS);
    assert_int_equal(model->parts.items[0].primitive, PRIMITIVE_POINTS);
    assert_int_equal(model->parts.items[0].indices.count, 3);
    model_destroy(model);
}

static void materials_give_colour_and_opacity(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double color[4];
    } cases[] = {
        {"newmtl m\nKd .9 .5 .25\nd .5\nTr 1\n", {0.9, 0.5, 0.25, 0.5}},
        {"newmtl m\rKd .5\rTr .25", {0.5, 0.5, 0.5, 0.75}},
        {"newmtl m\nKd 0 0 0\n", {0, 0, 0, 1}},
        {"newmtl m\nmap_Kd wood.png\n", {1, 1, 1, 1}},
        {"newmtl m\nKd 0 0 0\nmap_Kd wood.png\n", {1, 1, 1, 1}},
        {"newmtl m\nKd 1 0 0\nmap_Kd wood.png\n", {1, 0, 0, 1}},
        {"newmtl other\nKd 1 0 0\nmap_Kd unused.png\n", {1, 1, 1, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Model *const model = load_with_material(cases[i].text);
        assert_floats(corner(model, 0, 0)->color, cases[i].color, 4);
        model_destroy(model);
    }
}

static void a_texture_is_upright_and_follows_its_options(void **state) {
    (void)state;
    Model *model = load_with_material("newmtl m\nmap_Kd C:\\work\\wood.png\n");
    assert_true(model->parts.items[0].material.color_map.used);
    assert_string_equal(model->images.items[0].content.data, "wood");
    ASSERT_FLOATS(corner(model, 0, 0)->uv, 0, 1);
    ASSERT_FLOATS(corner(model, 0, 2)->uv, 0, 0.25);
    model_destroy(model);

    model = load_with_material("newmtl m\nmap_Kd -s 2 4 1 -o .5 1 -clamp on -bm 1 wood.png\n");
    assert_int_equal(model->parts.items[0].material.color_map.wrap[1], MODEL_WRAP_CLAMP);
    ASSERT_FLOATS(corner(model, 0, 1)->uv, 2.5, 0);
    ASSERT_FLOATS(corner(model, 0, 2)->uv, 0.5, 1 - (0.75 * 4 + 1));
    model_destroy(model);
}

static void paths_are_relative_to_the_file_that_names_them(void **state) {
    (void)state;
    write_text("50%20 \\é/my looks/a b.mtl", "newmtl my m\nmap_Kd ..\\maps\\old%20oak.png\n");
    write_text("50%20 \\é/maps/old oak.png", "oak");
    Model *const model = load_text("50%20 \\é/a.OBJ", "mtllib my looks\\a b.mtl\n" MAPPED
                                                      "usemtl my m\nf 1/1 2/2 3/3\n");
    assert_string_equal(model->images.items[0].content.data, "oak");
    assert_non_null(strstr(model->files.items[model->files.count - 1], "maps/old oak.png"));
    assert_string_equal(model->files.items[0], "50%20 \\é/a.OBJ");
    model_destroy(model);
}

static void translucent_faces_get_a_part_of_their_own(void **state) {
    (void)state;
    write_text("one.mtl", "newmtl glass\nd .5\n");
    write_text("two.mtl", "newmtl wall\nKd 1 0 0\n");
    Model *const model = load_text("a.obj", "mtllib one.mtl two.mtl\n" CORNERS
                                            "usemtl glass\nf 1 2 3\nusemtl wall\nf 1 2 3\n");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 0.5);
    ASSERT_FLOATS(corner(model, 1, 0)->color, 1, 0, 0, 1);
    model_destroy(model);
}

static void very_many_meshes_are_merged(void **state) {
    (void)state;
    write_text("wood.png", "wood");
    write_text("look.mtl", "newmtl a\nmap_Kd wood.png\nnewmtl b\n");
    Buffer text = {0};
    buffer_append_text(&text, "mtllib look.mtl\n" MAPPED);
    for (size_t i = 0; i < 1000; i++) {
        buffer_printf(&text, "usemtl %s\nf 1/1 2/2 3/3\n", i % 2 ? "a" : "b");
    }
    Model *const model = load_text("many.obj", buffer_text(&text));
    double textured = 0;
    for (size_t i = 0; i < model->parts.count; i++) {
        textured += model->parts.items[i].material.color_map.used ? front_area(model, i) : 0;
    }
    assert_near(textured, 500, 0);
    assert_in_range(model->parts.count, 2, 100);
    assert_int_equal(model->images.count, 1);
    model_destroy(model);
    buffer_release(&text);
}

static void a_missing_library_matters_only_if_it_is_needed(void **state) {
    (void)state;
    model_destroy(load_text("a.obj", "mtllib gone.mtl\n" CORNERS "f 1 2 3\n"));
    assert_text_refused("b.obj", "mtllib gone.mtl\n" CORNERS "usemtl m\nf 1 2 3\n",
                        "'gone.mtl' is missing");
    write_text("b.mtl", "newmtl m\nKd 0 1 0\n");
    Model *const model = load("b.obj");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 0, 1, 0, 1);
    model_destroy(model);
}

static void broken_files_are_refused_with_the_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {CORNERS "f 1 2 4\n", "line 4: vertex index 4 is out of range"},
        {CORNERS "f 0 1 2\n", "index 0 is out of range"},
        {CORNERS "f -4 1 2\n", "index -4 is out of range"},
        {CORNERS "f 1 2 2.5\n", "'2.5' is not an index"},
        {CORNERS "vn 0 0 1\nf 1//1 2//1 3//2\n", "normal index 2"},
        {MAPPED "f 1/1 2/2 3/4\n", "texture coordinate index 4"},
        {CORNERS "f 1 2 3\nf 1 2", "line 5: a face needs at least 3"},
        {"v 0 \\\n0 0\nv 1 2", "line 3: too few numbers"},
        {"v nan 0 0\n", "'nan' is not a finite number"},
        {"v 1e99 0 0\n", "not a finite number"},
        {"v 1,5 0 0\n", "decimal point"},
        {MAPPED, "no faces"},
        {"# nothing\n", "no vertices"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_text_refused("bad.obj", cases[i][0], cases[i][1]);
    }
    write_text("bad.mtl", "newmtl m\nKd 1 0");
    assert_text_refused("bad.obj", "mtllib bad.mtl\n" CORNERS, "line 2 of 'bad.mtl'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bare_mesh_is_white_and_has_no_normals),
        cmocka_unit_test(every_spelling_gives_the_same_triangle),
        cmocka_unit_test(utf16_loads_in_both_byte_orders),
        cmocka_unit_test(a_concave_face_keeps_its_area),
        cmocka_unit_test(only_some_vertices_need_colours_and_normals),
        cmocka_unit_test(lines_and_points_get_parts_of_their_own),
        cmocka_unit_test(materials_give_colour_and_opacity),
        cmocka_unit_test(a_texture_is_upright_and_follows_its_options),
        cmocka_unit_test(paths_are_relative_to_the_file_that_names_them),
        cmocka_unit_test(translucent_faces_get_a_part_of_their_own),
        cmocka_unit_test(very_many_meshes_are_merged),
        cmocka_unit_test(a_missing_library_matters_only_if_it_is_needed),
        cmocka_unit_test(broken_files_are_refused_with_the_line),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
