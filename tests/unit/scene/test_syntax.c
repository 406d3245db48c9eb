// Lines: headers, keys, comments, rows and quotes.
#include <string.h>

#include "reading.h"

#define CUBE "[object box]\nshape = cube\n"
#define TRIANGLE "[object t]\nvertices = 0 0 0  1 0 0  0 1 0\n"

static void every_section_is_optional(void **state) {
    (void)state;
    Reading reading = reading_of("");
    assert_int_equal(reading.scene.object_count, 0);
    assert_floats(reading.scene.settings.background, 0, 0, 0, 1);
    reading_release(&reading);
    assert_reads_as("; only a comment\n\n[scene]\n[camera]\n[test]", "");
}

static void only_repeatable_kinds_take_names(void **state) {
    (void)state;
    assert_reports("[scene a]\n[camera b]\n[test c]\n",
                   "1: error: [scene] takes no name, but is called 'a'\n"
                   "2: error: [camera] takes no name, but is called 'b'\n"
                   "3: error: [test] takes no name, but is called 'c'");
    Reading reading = reading_of("[light]\n[light a]\n[ light   b ]\n");
    assert_int_equal(reading.scene.light_count, 3);
    assert_string_equal(section_name(reading.scene.lights[2].section), "b");
    reading_release(&reading);
}

static void each_kind_has_its_own_names_usable_before_their_sections(void **state) {
    (void)state;
    Reading reading =
        reading_of("[camera]\nfrom = a\n[projector z]\nfrustum = on\n"
                   "[projector a]\ntexture = a\nobjects = a\n" CUBE "[object a]\nshape = quad\n"
                   "[texture z]\npattern = checker\n[texture a]\npattern = checker");
    assert_int_equal(reading.scene.camera.from.index, 1);
    assert_int_equal(reading.scene.projectors[1].texture.index, 1);
    assert_list(reading.scene.projectors[1].objects, 1);
    reading_release(&reading);
}

#define NAMED                                                                                      \
    "[object a]\nshape=cube\n[object b]\nshape=cube\n[object left wall]\nshape=cube\n"             \
    "[object v1.2]\nshape=cube\n[object x, y]\nshape=cube\n[projector]\nfrustum=on\nobjects = "

static void assert_chosen(const char *text, const double *indices, size_t count) {
    Reading reading = reading_of(text);
    assert_list_is(reading.scene.projectors[0].objects, indices, count);
    reading_release(&reading);
}

static void lists_of_names_part_at_spaces_commas_and_rows(void **state) {
    (void)state;
    assert_chosen(NAMED "b a v1.2", NUMBERS(1, 0, 3));
    assert_chosen(NAMED "left wall", NUMBERS(2));
    assert_chosen(NAMED "Left Wall, v1.2,a,", NUMBERS(2, 3, 0));
    assert_chosen(NAMED "\"x, y\" \"left wall\" a", NUMBERS(4, 2, 0));
    assert_chosen(NAMED "\n  left wall\n  a b\n", NUMBERS(2, 0, 1));
    assert_chosen(NAMED "a, b\n  left wall\n", NUMBERS(0, 1, 2));
}

static void keys_take_either_separator_and_any_indentation(void **state) {
    (void)state;
    assert_reads_as("  [object box]\n\tshape: cube\n      size:2\nposition=1 2 3",
                    CUBE "size = 2\nposition = 1 2 3\n");
}

static void spelling_is_free(void **state) {
    (void)state;
    assert_reads_as("[OBJECT Box]\nShape = CUBE\nColour = Red\nDepth-Test = OFF\n"
                    "draw = Line-Strip\nCOLOURS = Position\ntexture = CHECKER",
                    CUBE "color = red\ndepth_test = off\ndraw = line_strip\ncolors = position\n"
                         "texture = checker");
    assert_reports("[light \u00c9t\u00e9]\n[light \u00e9T\u00c9]",
                   "2: error: [light \u00c9t\u00e9] is given twice; the first is on line 1, so "
                   "give this one another name");
}

static void assert_path(const char *value, const char *expected) {
    Buffer text = {0};
    buffer_printf(&text, "[texture t]\nfile = %s\n", value);
    Reading reading = reading_of(text.data);
    assert_string_equal(reading.scene.textures[0].file, expected);
    reading_release(&reading);
    buffer_release(&text);
}

static void paths_keep_their_case_and_punctuation(void **state) {
    (void)state;
    assert_path("Art/My-Colour.PNG", "Art/My-Colour.PNG");
    assert_path("a;b#c=d:e.png", "a;b#c=d:e.png");
    assert_path("take #2.png", "take #2.png");
    assert_path("Bob's wall.png ; Bob's", "Bob's wall.png");
    assert_path("art\\wall.png", "art/wall.png");
}

static void quotes_are_dropped_and_protect(void **state) {
    (void)state;
    assert_path("\"a ; b # c.png\" ; comment", "a ; b # c.png");
    assert_path("' a.png'", " a.png");
    assert_path("\u201ca ; b.png\u201d", "a ; b.png");
    assert_reads_as("[object \"box\"]\nshape = 'cube'\nposition = \"1 2 3\"\ncolor = \"#f00\"",
                    CUBE "position = 1 2 3\ncolor = red");
}

static void rows_continue_a_value(void **state) {
    (void)state;
    assert_reads_as("[object t]\nvertices =\n0 0 0 ; one\n\n# two\n    1 0 0,\n; three\n0 1 0",
                    TRIANGLE);
    assert_reads_as(CUBE "position = 1 2 3\n-> -1 2 3", CUBE "position = 1 2 3 -> -1 2 3");
}

static void an_error_in_a_row_names_that_row(void **state) {
    (void)state;
    assert_reports("[object t]\nvertices =\n\n0 0 0\n; note\n1 O 0\n0 1 0",
                   "6: error: 'vertices' takes numbers, not 'O'");
}

static void comments_are_dropped(void **state) {
    (void)state;
    assert_reads_as("# one\n;two\n[object box] ; see [b]\nshape = cube # three\n"
                    "  #four\nsize = 2\t;five\nscale = 3 #",
                    CUBE "size = 2\nscale = 3");
    Reading reading = reading_of("[light a];see [b]\n[light c [1]]\n");
    assert_string_equal(section_name(reading.scene.lights[0].section), "a");
    assert_string_equal(section_name(reading.scene.lights[1].section), "c [1]");
    reading_release(&reading);
}

static void a_hash_begins_a_row_only_among_colours(void **state) {
    (void)state;
    assert_reads_as(TRIANGLE "colors = #f00\n#00ff00 # green\n  #00f",
                    TRIANGLE "colors = red lime blue");
    assert_reads_as(CUBE "size = 2\n#ff8800\n", CUBE "size = 2");
    assert_reads_as(CUBE "color = red\n#add a shadow\n#facade = red\n# fff", CUBE "color = red");
}

static void a_comment_after_a_whole_colour_is_a_comment(void **state) {
    (void)state;
    assert_reads_as(CUBE "color = red\n#100 units from the wall\n#123: the old way",
                    CUBE "color = red");
}

static void comments_of_other_languages_are_explained(void **state) {
    (void)state;
    assert_reports(CUBE "size = 2 // metres\ncull = back #why\ncolor = red;\n",
                   "3: error: 'size' takes numbers, not '//'; a comment after a value begins "
                   "with ' ;' or ' # '\n"
                   "4: error: 'cull' is none, back or front, not 'back #why'; a comment after a "
                   "value begins with ' ;' or ' # '\n"
                   "5: error: unknown colour 'red;' in 'color'; did you mean 'red'?");
    assert_reports("// a box\n" CUBE "// its size\nsize = 2\n",
                   "1: error: a comment begins with ; or #, not with //\n"
                   "4: error: a comment begins with ; or #, not with //");
}

static void lines_and_names_have_no_limit(void **state) {
    (void)state;
    enum { VERTICES = 21000, NAME_LENGTH = 300 };
    Buffer text = {0};
    buffer_printf(&text, "[object %0*d]\nshape=cube\n[object %0*d]\nvertices =", NAME_LENGTH, 1,
                  NAME_LENGTH, 2);
    for (int i = 0; i < VERTICES; i++) {
        buffer_printf(&text, " %d 0 1", i);
    }
    buffer_printf(&text, "\n[projector]\nfrustum = on\nobjects = %0*d\n", NAME_LENGTH, 2);
    Reading reading = reading_of(text.data);
    const Object *const object = &reading.scene.objects[1];
    assert_int_equal(strlen(section_name(object->section)), NAME_LENGTH);
    assert_int_equal(object->shape.vertices.count, 3 * VERTICES);
    assert_near(object->shape.vertices.items[3 * VERTICES - 3], VERTICES - 1, 0);
    assert_list(reading.scene.projectors[0].objects, 1);
    reading_release(&reading);
    buffer_release(&text);
}

static void broken_lines_are_named(void **state) {
    (void)state;
    assert_reports("[light a\n", "1: error: the header '[light a' has no closing ]");
    assert_reports("[light a] intensity = 2\n",
                   "1: error: 'intensity = 2' follows the header; a key needs a line of its own");
    assert_reports("[light]\nbright\n", "2: error: expected 'key = value', not 'bright'");
    assert_reports(CUBE "size 2\npoint size = 3\n",
                   "3: error: expected 'key = value', not 'size 2'\n"
                   "4: error: expected 'key = value', not 'point size = 3'; a key is one word, "
                   "such as 'point_size'");
    assert_reports("shape = cube\nsize = 2\n", "1: error: 'shape' stands before any section: a "
                                               "header such as [scene] or [object box] is missing");
    assert_reports("edges = loose\n", "1: error: 'edges' stands before any section: a header such "
                                      "as [test] is missing");
    assert_reports("<html>\n<body>\n", "1: error: this is not a scene file: expected a header "
                                       "such as [object box], not '<html>'");
}

static void line_numbers_hold_for_every_line_end(void **state) {
    (void)state;
    const char *const expected = "3: error: 'intensity' takes numbers, not 'x'";
    assert_reports("[light]\r\n\r\nintensity = x\r\n", expected);
    assert_reports("[light]\r\rintensity = x\r", expected);
    assert_reports("\xef\xbb\xbf[light]\n\nintensity = x", expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_section_is_optional),
        cmocka_unit_test(only_repeatable_kinds_take_names),
        cmocka_unit_test(each_kind_has_its_own_names_usable_before_their_sections),
        cmocka_unit_test(lists_of_names_part_at_spaces_commas_and_rows),
        cmocka_unit_test(keys_take_either_separator_and_any_indentation),
        cmocka_unit_test(spelling_is_free),
        cmocka_unit_test(paths_keep_their_case_and_punctuation),
        cmocka_unit_test(quotes_are_dropped_and_protect),
        cmocka_unit_test(rows_continue_a_value),
        cmocka_unit_test(an_error_in_a_row_names_that_row),
        cmocka_unit_test(comments_are_dropped),
        cmocka_unit_test(a_hash_begins_a_row_only_among_colours),
        cmocka_unit_test(a_comment_after_a_whole_colour_is_a_comment),
        cmocka_unit_test(comments_of_other_languages_are_explained),
        cmocka_unit_test(lines_and_names_have_no_limit),
        cmocka_unit_test(broken_lines_are_named),
        cmocka_unit_test(line_numbers_hold_for_every_line_end),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
