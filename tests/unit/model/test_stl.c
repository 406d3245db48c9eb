#include "checks.h"

#define FACET                                                                                      \
    "facet normal nan 9 9\nouter loop\nvertex 0 0 0\nvertex 4 0 0\nvertex 0 .5 "                   \
    "0\nendloop\nendfacet\n"

static Buffer binary_stl(const char *title, const uint16_t attributes[2]) {
    static const float facet[] = {1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 1, 0};
    Buffer file = {0};
    buffer_printf(&file, "%-80s", title);
    append_u32(&file, 2);
    for (size_t i = 0; i < 2; i++) {
        for (size_t k = 0; k < COUNT_OF(facet); k++) {
            append_float(&file, facet[k]);
        }
        buffer_append(&file, (uint8_t[]){(uint8_t)attributes[i], (uint8_t)(attributes[i] >> 8)}, 2);
    }
    return file;
}

static Model *load_binary(const char *title, const uint16_t attributes[2]) {
    Buffer file = binary_stl(title, attributes);
    buffer_append_text(&file, "\n");
    write_bytes("a.STL", file.data, file.length);
    buffer_release(&file);
    return load("a.STL");
}

static void text_may_hold_several_solids(void **state) {
    (void)state;
    Model *const model =
        load_text("a.stl", "solid vertex é\r\n" FACET "endsolid\nSOLID\n" FACET "ENDSOLID b");
    assert_near(front_area(model, 0), 2, 0);
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 1);
    assert_int_equal(model->parts.items[0].vertices.count, 3); // equal corners are shared
    model_destroy(model);
}

static void binary_may_be_titled_solid_and_its_normals_are_dropped(void **state) {
    (void)state;
    Model *const model = load_binary("solid part", (uint16_t[]){0, 0});
    assert_near(front_area(model, 0), 2, 0);
    ASSERT_FLOATS(corner(model, 0, 0)->normal, 0, 0, 0);
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 1);
    model_destroy(model);
}

static void facet_colours_follow_both_conventions(void **state) {
    (void)state;
    Model *model = load_binary("", (uint16_t[]){0x8000 | 31, 0});
    ASSERT_FLOATS(corner(model, 0, 2)->color, 0, 0, 1, 1);
    ASSERT_FLOATS(corner(model, 0, 3)->color, 1, 1, 1, 1);
    model_destroy(model);

    model = load_binary("COLOR=\x33\x66\x99\xff", (uint16_t[]){31, 0x8000});
    ASSERT_FLOATS(corner(model, 0, 2)->color, 1, 0, 0, 1);
    ASSERT_FLOATS(corner(model, 0, 3)->color, 0.2, 0.4, 0.6, 1);
    model_destroy(model);
}

static void a_file_cut_anywhere_is_refused(void **state) {
    (void)state;
    static const char text[] = "solid a\n" FACET FACET "endsolid";
    assert_every_cut_refused("cut.stl", text, strlen(text));
    Buffer file = binary_stl("solid part", (uint16_t[]){0, 0});
    assert_every_cut_refused("cut.stl", file.data, file.length);
    assert_refused("cut.stl", "cut off after 1 of 2 facets");
    buffer_release(&file);
}

static void broken_facets_are_refused(void **state) {
    (void)state;
    assert_text_refused("a.stl", "solid\nendsolid\n", "no facets");
    assert_text_refused("a.stl", "solid\nvertex 0 0 0\nendfacet\nendsolid\n",
                        "line 3: a facet needs 3");
    assert_text_refused("a.stl",
                        "solid\nvertex nan 0 0 vertex 1 0 0 vertex 0 1 0 endfacet\nendsolid",
                        "not a finite number");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_may_hold_several_solids),
        cmocka_unit_test(binary_may_be_titled_solid_and_its_normals_are_dropped),
        cmocka_unit_test(facet_colours_follow_both_conventions),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
        cmocka_unit_test(broken_facets_are_refused),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
