// Values that follow from other keys, and scenes that follow from other files.
#include "reading.h"

#define POINTS "points =\n0 0 0  1 1\n\n; a comment\n1,0,0,2,1\n"

static Reading reading_of_request(SceneRequest request) {
    Reading reading = {0};
    reading.file = scene_file_read(&request, &reading.diagnostics);
    assert_non_null(reading.file);
    assert_true(scene_file_frame(reading.file, 0, &reading.scene, &reading.diagnostics));
    assert_int_equal(reading.diagnostics.error_count, 0);
    return reading;
}

static void assert_warns(const char *text, const char *const *defines, const char *expected) {
    Reading reading = reading_with(text, defines);
    diagnostics_describe(&reading.diagnostics, SEVERITY_WARNING, &reading.messages);
    assert_string_equal(buffer_text(&reading.messages), expected);
    reading_release(&reading);
}

static void a_data_sheet_reads_as_it_is_printed(void **state) {
    (void)state;
    assert_reads_as(
        "[projector p]\nfrustum = on\naspect = 16 : 10\nthrow_ratio = 1.2:1\nshift = 25 % -50% -> "
        "0 0",
        "[projector p]\nfrustum = on\naspect = 1.6\nthrow_ratio = 1.2\nshift = 0.25 -0.5 -> 0 0");
    assert_reports("[projector p]\naspect = 16:0",
                   "2: error: '16:0' in 'aspect' is not a finite number");
    assert_reports("[projector p]\nfov = 50%", "2: error: 'fov' takes numbers, not '50%'");
}

static void a_resolution_makes_a_projector_real(void **state) {
    (void)state;
    Reading reading = reading_of("[projector a]\nresolution = 1920x1200\n[projector b]\nresolution "
                                 "= 8 8\naspect = 2\nshadows = no");
    const Projector *const projectors = reading.scene.projectors;
    assert_true(projector_is_real(&projectors[0]) && projectors[0].shadows);
    assert_floats(&projectors[0].aspect, 1.6);
    assert_false(projectors[1].shadows);
    assert_floats(&projectors[1].aspect, 2);
    reading_release(&reading);
    assert_reports("[projector a]\nlumens = 5000",
                   "2: error: 'lumens' is for a real projector: give [projector a] its "
                   "'resolution', such as 1920x1080");
}

static void default_depths_are_metres(void **state) {
    (void)state;
    Reading reading =
        reading_of("[scene]\nunit = mm\n[camera]\nfar = 7000\n[projector p]\nfrustum = on");
    assert_floats(&reading.scene.camera.near, 100);
    assert_floats(&reading.scene.camera.far, 7000);
    assert_floats(&reading.scene.projectors[0].far, 200000);
    reading_release(&reading);
}

static void depths_are_automatic_under_fit(void **state) {
    (void)state;
    Reading reading = reading_of("[camera]\nfit = true\nnear = 2000");
    assert_true(!reading.scene.camera.near_is_auto && reading.scene.camera.far_is_auto);
    reading_release(&reading);
    reading = reading_of("[camera]\nnear = auto");
    assert_true(reading.scene.camera.near_is_auto && !reading.scene.camera.far_is_auto);
    reading_release(&reading);
}

static void map_coordinates_keep_their_millimetres(void **state) {
    (void)state;
    Reading reading = reading_of("[camera]\nposition = 5000000.001 0 0\ntarget = 5000000.002 0 0");
    assert_doubles(reading.scene.camera.pose.position, 5000000.001, 0, 0);
    reading_release(&reading);
}

static void each_point_knows_its_line(void **state) {
    (void)state;
    Reading reading = reading_of("[camera]\n" POINTS);
    assert_int_equal(section_where_item(reading.scene.camera.section, "points", 0).line, 3);
    assert_int_equal(section_where_item(reading.scene.camera.section, "points", 5).line, 6);
    reading_release(&reading);
    assert_reports("[camera]\n" POINTS "1 2 3 4\n1 2 3 4 5",
                   "7: error: 'points' takes rows of 5 numbers, x y z px py, but this line has 4");
}

static void keys_that_have_no_effect_get_a_warning(void **state) {
    (void)state;
    assert_warns("[camera]\nroll = 3\n" POINTS, NULL,
                 "s.ini:2: warning: 'roll' is not used: [camera] is placed by its 'points'\n");
    assert_warns("[camera]\nroll = 3", DEFINES("camera.points=0 0 0 1 1"), "");
    assert_warns("[camera]\nfrom = p\n[projector p]\ntexture = none", NULL,
                 "s.ini:4: warning: [projector p] has no texture to take its aspect from, so its "
                 "picture is square; give it an 'aspect' or a 'resolution'\n");
}

static void pixels_that_are_taken_for_something_else_get_a_warning(void **state) {
    (void)state;
    assert_warns("[object a]\nshape = quad\nuvs = 0 0  90 0  90 50  0 50\nw = auto", NULL,
                 "s.ini:3: warning: 'uvs' run from 0 to 1 across the texture; if these are pixels, "
                 "add 'uv_units = pixels'\n");
    write_text("a.ini", "[scene]\nsize = 8 6\nbackdrop = a.png\n[camera]\nprojection = "
                        "pixels\n[object a]\nshape = quad");
    Reading reading = reading_of_request((SceneRequest){.path = "a.ini", .size = "4x3"});
    assert_int_equal(reading.diagnostics.list.count, 1);
    assert_contains(reading.diagnostics.list.items[0].message, "give [camera] 'size = 8 6'");
    reading_release(&reading);
}

static void the_backdrop_gives_the_size_that_nothing_else_does(void **state) {
    (void)state;
    write_text("a.ini", "[scene]\nbackdrop = a.png\n[probe p]\nat = 900 0\ncolor = red");
    Reading reading = reading_of_request((SceneRequest){.path = "a.ini", .size = "1000x10"});
    assert_true(scene_file_needs_backdrop_size(reading.file));
    scene_file_set_backdrop_size(reading.file, 800, 600);
    scene_release(&reading.scene);
    assert_true(scene_file_frame(reading.file, 0, &reading.scene, &reading.diagnostics));
    assert_int_equal(reading.scene.settings.size[0], 1000);
    assert_int_equal(reading.scene.settings.own_size[0], 800);
    reading_release(&reading);

    reading = reading_of_request((SceneRequest){.path = "a.ini"});
    scene_file_set_backdrop_size(reading.file, 800, 600);
    scene_release(&reading.scene);
    assert_false(scene_file_frame(reading.file, 0, &reading.scene, &reading.diagnostics));
    assert_int_equal(reading.scene.camera.size[1], 600);
    reading_release(&reading);

    reading = reading_of("[scene]\nbackdrop = a.png\nsize = 4 4");
    assert_false(scene_file_needs_backdrop_size(reading.file));
    reading_release(&reading);
}

static void a_shader_or_model_implies_its_scene_whatever_its_name(void **state) {
    (void)state;
    const char *const shader = " \"a\" ; b=%d,.FRAG";
    Reading reading =
        reading_of_request((SceneRequest){shader, DEFINES("shader.main.u_k=2"), 1, "8x4"});
    assert_true(scene_file_is_shader(reading.file) && reading.scene.settings.shader.given);
    assert_string_equal(reading.scene.shaders[0].fragment, shader);
    assert_int_equal(reading.scene.shaders[0].input_count, 1);
    assert_int_equal(reading.scene.settings.size[0], 8);
    reading_release(&reading);

    reading = reading_of_request((SceneRequest){.path = "models/a -> b.glb"});
    assert_string_equal(reading.scene.objects[0].shape.file, "models/a -> b.glb");
    assert_true(reading.scene.camera.fit && reading.scene.lights[0].follows_camera);
    assert_floats(reading.scene.camera.orbit, 30, 20);
    reading_release(&reading);
}

static void test_files_override_those_before_them(void **state) {
    (void)state;
    write_text("outer.ini", "[test]\ntolerance = 9\noutliers = 3\nignore = 1 2 3 4");
    write_text("inner.ini", "[test]\ntolerance = 5");
    write_text("wrong.ini", "[camera]");
    const char *const paths[] = {"outer.ini", "inner.ini", "wrong.ini"};
    const SceneRequest options = {.overrides = DEFINES("test.outliers=7"), .override_count = 1};
    Reading reading = {0};
    assert_null(scene_file_read_tests(paths, 3, &options, &reading.diagnostics));
    assert_string_equal(reading.diagnostics.list.items[0].message,
                        "this file can hold only [test], not [camera]");
    reading.file = scene_file_read_tests(paths, 2, &options, &reading.diagnostics);
    assert_true(scene_file_frame(reading.file, 0, &reading.scene, &reading.diagnostics));
    assert_int_equal(reading.scene.test.tolerance, 5);
    assert_near(reading.scene.test.outliers.amount, 7, 0);
    assert_list(reading.scene.test.ignore, 1, 2, 3, 4);
    reading_release(&reading);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_data_sheet_reads_as_it_is_printed),
        cmocka_unit_test(a_resolution_makes_a_projector_real),
        cmocka_unit_test(default_depths_are_metres),
        cmocka_unit_test(depths_are_automatic_under_fit),
        cmocka_unit_test(map_coordinates_keep_their_millimetres),
        cmocka_unit_test(each_point_knows_its_line),
        cmocka_unit_test(keys_that_have_no_effect_get_a_warning),
        cmocka_unit_test(pixels_that_are_taken_for_something_else_get_a_warning),
        cmocka_unit_test(the_backdrop_gives_the_size_that_nothing_else_does),
        cmocka_unit_test(a_shader_or_model_implies_its_scene_whatever_its_name),
        cmocka_unit_test(test_files_override_those_before_them),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
