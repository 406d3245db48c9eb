// Numbers, colours, switches and the names of textures.
#include "reading.h"

#define CUBE "[object box]\nshape = cube\n"
#define TRIANGLE "[object t]\nvertices = 0 0 0  1 0 0  0 1 0\n"

static void numbers_take_every_usual_form(void **state) {
    (void)state;
    Reading reading = reading_of(CUBE "position = +1.5 -.25 2e-1\nscale = 2.\nsize = 1 2 3");
    assert_doubles(reading.scene.objects[0].position, 1.5, -0.25, 0.2);
    assert_floats(reading.scene.objects[0].scale, 2, 2, 2);
    assert_floats(reading.scene.objects[0].shape.size, 1, 2, 3);
    reading_release(&reading);
}

static void spaces_and_commas_separate(void **state) {
    (void)state;
    const char *const plain = CUBE "position = 1 -5 2";
    assert_reads_as(CUBE "position = 1, -5, 2,", plain);
    assert_reads_as(CUBE "position = 1,-5,2", plain);
    assert_reads_as(CUBE "position\u00a0=\t1\u00a0\u22125\u2009 2", plain);
    assert_reads_as(CUBE "position = 1 \u20135 2", plain);
    assert_reads_as(CUBE "tile = 1, 5", CUBE "tile = 1 5");
    assert_reports(CUBE "position = 1,,2,3",
                   "3: error: 'position' has a comma with no value before it");
}

static void sizes_may_have_an_x(void **state) {
    (void)state;
    const char *const plain = "[scene]\nsize = 640 480";
    assert_reads_as("[scene]\nsize = 640x480", plain);
    assert_reads_as("[scene]\nsize = 640 X 480", plain);
    assert_reads_as("[scene]\nsize = 640\u00d7480", plain);
    assert_reads_as("[scene]\nsize = 640,480", plain);
}

static void comma_groups_may_be_whole_vertices_or_colours(void **state) {
    (void)state;
    assert_reads_as("[object t]\nvertices = 0,0,0  1,0,0  0,1,0\nuvs = 0,0 1,0 0,1\n"
                    "colors = 1,0,0 0,1,0,1 blue\nindices = 0,1,2 2,1,0",
                    TRIANGLE "uvs = 0 0 1 0 0 1\ncolors = red lime blue\nindices = 0 1 2 2 1 0");
    assert_reads_as("[object q]\ncorners = 0,1 1,1 1,0 0,0", "[object q]\ncorners=0 1 1 1 1 0 0 0");
}

#define COMMA(key)                                                                                 \
    "3: error: '1,5' in '" key "' may be a decimal comma; write 1.5 for one number, or '1, 5' "    \
    "for two"

static void a_decimal_comma_is_named(void **state) {
    (void)state;
    assert_reports(CUBE "position = 1,5 2", COMMA("position"));
    assert_reports(CUBE "position = 0 1,5 2", COMMA("position"));
    assert_reports(CUBE "size = 1,5", COMMA("size"));
    assert_reports(CUBE "tile = 1,5", COMMA("tile"));
    assert_reports(CUBE "color = 1,5 0 0", COMMA("color"));
    assert_reports(TRIANGLE "w = 1,5 2", COMMA("w"));
    assert_reports("[object t]\n\nvertices = 0 0 0  1,5 0  0 1 0",
                   COMMA("vertices") "; a vertex is 3 numbers unless 'dimensions' says otherwise");
    assert_reports("[camera]\nfar = 1,000",
                   "2: error: '1,000' in 'far' may be a decimal comma; write 1.000 for one number, "
                   "or '1, 000' for two; thousands take no comma");
    assert_reports("[camera]\nfar = 9 -> auto", "2: error: in 'far' the word auto must stand "
                                                "alone, with no numbers and no arrow");
    assert_reports("[scene]\n\nambient = 1,5", COMMA("ambient"));
    assert_reports("[test]\n\noutliers = 1,5%", COMMA("outliers"));
}

static void numbers_are_finite_and_decimal(void **state) {
    (void)state;
    assert_reports(CUBE "size = nan\nscale = -Inf\nposition = 1e39 0 0\nbands = 0x10",
                   "3: error: 'nan' in 'size' is not a finite number\n"
                   "4: error: '-Inf' in 'scale' is not a finite number\n"
                   "5: error: '1e39' in 'position' is not a finite number in single precision\n"
                   "6: error: 'bands' takes numbers, not '0x10'");
}

static void assert_color(const char *value, const double *rgba, size_t count) {
    Buffer text = {0};
    buffer_printf(&text, "[scene]\nbackground = %s\n", value);
    Reading reading = reading_of(text.data);
    assert_floats_are(reading.scene.settings.background, rgba, count);
    reading_release(&reading);
    buffer_release(&text);
}

static void colours_take_every_form(void **state) {
    (void)state;
    assert_color("0.1 0.2 0.3", NUMBERS(0.1, 0.2, 0.3, 1));
    assert_color("0.1, 0.2, 0.3, 0.4", NUMBERS(0.1, 0.2, 0.3, 0.4));
    assert_color("#F30", NUMBERS(1, 0.2, 0, 1));
    assert_color("#336699", NUMBERS(0.2, 0.4, 0.6, 1));
    assert_color("#336699cc", NUMBERS(0.2, 0.4, 0.6, 0.8));
    assert_color("transparent", NUMBERS(0, 0, 0, 0));
}

static void the_basic_css_names_are_known(void **state) {
    (void)state;
    const double h = 128 / 255.0;
    const double s = 192 / 255.0;
    const struct {
        const char *name;
        double rgba[4];
    } colors[] = {
        {"black", {0, 0, 0, 1}},  {"silver", {s, s, s, 1}},  {"gray", {h, h, h, 1}},
        {"white", {1, 1, 1, 1}},  {"maroon", {h, 0, 0, 1}},  {"red", {1, 0, 0, 1}},
        {"purple", {h, 0, h, 1}}, {"fuchsia", {1, 0, 1, 1}}, {"green", {0, h, 0, 1}},
        {"lime", {0, 1, 0, 1}},   {"olive", {h, h, 0, 1}},   {"yellow", {1, 1, 0, 1}},
        {"navy", {0, 0, h, 1}},   {"blue", {0, 0, 1, 1}},    {"teal", {0, h, h, 1}},
        {"aqua", {0, 1, 1, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        assert_color(colors[i].name, colors[i].rgba, 4);
    }
}

static void the_vertex_count_tells_threes_from_fours(void **state) {
    (void)state;
    Reading reading = reading_of(TRIANGLE "colors = 1 0 0 1  0 1 0 1  0 0 1 0\n"
                                          "[object q]\nshape = quad\n"
                                          "colors = 1 0 0 1  0 1 0 1  0 0 1 0");
    assert_list(reading.scene.objects[0].colors, 1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0);
    assert_list(reading.scene.objects[1].colors, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1);
    reading_release(&reading);
}

static void wrong_colours_are_explained(void **state) {
    (void)state;
    assert_reports(CUBE "color = 255 128 0",
                   "3: error: 'color' has 255, but colours run from 0 to 1, not from 0 to 255; "
                   "divide by 255, or write #rrggbb");
    assert_reports(CUBE "color = 1.5 0 0",
                   "3: error: 'color' has 1.5, but colours run from 0 to 1");
    assert_reports(CUBE "color = yelow",
                   "3: error: unknown colour 'yelow' in 'color'; did you mean 'yellow'?");
    assert_reports(CUBE "color = #12345",
                   "3: error: unknown colour '#12345' in 'color'; write #rgb, #rrggbb, #rrggbbaa, "
                   "3 or 4 numbers from 0 to 1, or a basic CSS name");
    assert_reports(CUBE "color = ff8800",
                   "3: error: unknown colour 'ff8800' in 'color'; did you mean '#ff8800'?");
    assert_reports(CUBE "color = 808080",
                   "3: error: unknown colour '808080' in 'color'; did you mean '#808080'?");
    assert_reports(CUBE "color = cyan",
                   "3: error: unknown colour 'cyan' in 'color'; did you mean 'aqua'?");
    assert_reports(CUBE "color = # ff8800",
                   "3: error: 'color' has no value; a space after # begins a comment");
    assert_reports(CUBE "color = 1 0",
                   "3: error: 'color' takes 1 colour of 3 or 4 numbers, but has 2 values");
    assert_reports(TRIANGLE "colors = red blue",
                   "3: error: 'colors' takes 3 colours, one for each vertex, not 2");
}

static void switches_take_four_pairs(void **state) {
    (void)state;
    static const char *const words[] = {"TRUE", "false", "yes", "No", "on", "off", "1", "0"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        Buffer text = {0};
        buffer_printf(&text, CUBE "overlay = %s\n[projector]\nfrustum = %s", words[i], words[i]);
        Reading reading = reading_of(text.data);
        assert_int_equal(reading.scene.objects[0].overlay, i % 2 == 0);
        assert_near(reading.scene.projectors[0].frustum[3], i % 2 == 0, 0);
        reading_release(&reading);
        buffer_release(&text);
    }
    assert_reports(CUBE "overlay = ture", "3: error: 'overlay' is true, false, yes, no, on, off, 1 "
                                          "or 0, not 'ture'; did you mean 'true'?");
}

static void a_texture_is_a_section_then_a_pattern_then_a_file(void **state) {
    (void)state;
    write_text("testcard", "");
    Reading reading = reading_of("[object a]\nshape=quad\ntexture = checker\n"
                                 "[object b]\nshape=quad\ntexture = testcard\n"
                                 "[object c]\nshape=quad\ntexture = Wall.png\n"
                                 "[texture checker]\nfile = mine.png");
    const Scene *const scene = &reading.scene;
    assert_string_equal(scene->textures[scene->objects[0].texture.index].file, "mine.png");
    assert_int_equal(scene->textures[scene->objects[1].texture.index].kind, TEXTURE_TESTCARD);
    assert_string_equal(scene->textures[scene->objects[2].texture.index].file, "Wall.png");
    reading_release(&reading);
}

static void outliers_are_a_count_or_a_share(void **state) {
    (void)state;
    Reading reading = reading_of("[test]\noutliers = 0.1 %");
    assert_true(reading.scene.test.outliers.is_percent);
    assert_near(reading.scene.test.outliers.amount, 0.1, 0);
    reading_release(&reading);
    assert_reports("[test]\noutliers = 0.1",
                   "2: error: 'outliers' takes whole numbers or a share such as 0.1%, not 0.1");
    assert_reports("[test]\noutliers = 101%",
                   "2: error: 'outliers' must be at most 100%, not 101%");
}

static void a_pair_that_is_no_decimal_fraction_is_two_numbers(void **state) {
    (void)state;
    assert_reads_as("[object]\nshape = quad\ntile = 0.5,2\noffset = 0,-1\nsize = 1,0.5",
                    "[object]\nshape = quad\ntile = 0.5 2\noffset = 0 -1\nsize = 1 0.5");
    assert_reports("[camera]\nposition = 0.5,1 2",
                   "2: error: '0.5,1' in 'position' joins only part of a vertex or colour, as a "
                   "decimal comma would; put a space after the comma");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_take_every_usual_form),
        cmocka_unit_test(spaces_and_commas_separate),
        cmocka_unit_test(sizes_may_have_an_x),
        cmocka_unit_test(comma_groups_may_be_whole_vertices_or_colours),
        cmocka_unit_test(a_decimal_comma_is_named),
        cmocka_unit_test(numbers_are_finite_and_decimal),
        cmocka_unit_test(colours_take_every_form),
        cmocka_unit_test(the_basic_css_names_are_known),
        cmocka_unit_test(the_vertex_count_tells_threes_from_fours),
        cmocka_unit_test(wrong_colours_are_explained),
        cmocka_unit_test(switches_take_four_pairs),
        cmocka_unit_test(a_texture_is_a_section_then_a_pattern_then_a_file),
        cmocka_unit_test(outliers_are_a_count_or_a_share),
        cmocka_unit_test(a_pair_that_is_no_decimal_fraction_is_two_numbers),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
