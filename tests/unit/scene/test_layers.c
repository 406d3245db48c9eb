// Includes and overrides.
#include "reading.h"

#define INCLUDING "[scene]\ninclude = base.ini\n"

static void a_file_overrides_its_include_key_by_key(void **state) {
    (void)state;
    write_text("base.ini", "[scene]\nsize = 4 4\n[object a]\nshape = cube\nsize = 2\ncolor = red\n"
                           "[object b]\nshape = cone");
    assert_reads_as("[object c]\nshape = quad\n[object A]\ncolor = blue\n" INCLUDING,
                    "[scene]\nsize = 4 4\n[object a]\nshape = cube\nsize = 2\ncolor = blue\n"
                    "[object b]\nshape = cone\n[object c]\nshape = quad");
}

static void a_path_is_relative_to_the_file_that_names_it(void **state) {
    (void)state;
    write_text("parts/base.ini", "[scene]\ninclude = deep/more.ini\n[texture a]\nfile = a.png\n"
                                 "[texture b]\nfile = b.png\n[texture c]\nfile = c.png");
    write_text("parts/deep/more.ini", "[object m]\nfile = m.obj\ntexture = m.png");
    Reading reading = reading_with("[scene]\ninclude = parts\\base.ini\n[texture b]\nfile = b.png",
                                   DEFINES("texture.c.file=here.png"));
    const Texture *const textures = reading.scene.textures;
    assert_string_equal(textures[0].file, "parts/a.png");
    assert_string_equal(textures[1].file, "b.png");
    assert_string_equal(textures[2].file, "here.png");
    assert_string_equal(textures[3].file, "parts/deep/m.png");
    assert_string_equal(reading.scene.objects[0].shape.file, "parts/deep/m.obj");
    reading_release(&reading);
}

static void displaced_keys_are_dropped(void **state) {
    (void)state;
    write_text("base.ini", "[camera]\nfov = 30\nfar = 9\n[object a]\nshape = sphere\nradius = 2\n"
                           "[projector p]\ntexture = t\nfov = 20\n"
                           "[texture t]\npattern = checker\nsize = 2 2\n[light]\nposition = 1 1 1");
    const char *const plain = "[camera]\nprojection = orthographic\nfar = 9\n"
                              "[object a]\nshape = cube\n[projector p]\ntexture = t\n"
                              "throw_ratio = 2\n[texture t]\nfile = t.png\n"
                              "[light]\ndirection = 1 0 0";
    assert_reads_as(INCLUDING "[camera]\nprojection = orthographic\n[object a]\nshape = cube\n"
                              "[projector p]\nthrow_ratio = 2\n[texture t]\nfile = t.png\n"
                              "[light]\ndirection = 1 0 0",
                    plain);
    Reading defined =
        reading_with(INCLUDING, DEFINES("camera.projection=orthographic", "object.a.shape=cube",
                                        "projector.p.throw_ratio=2", "texture.t.file=t.png",
                                        "light.direction=1 0 0"));
    Reading written = reading_of(plain);
    assert_true(hash_equal(scene_file_hash(defined.file), scene_file_hash(written.file)));
    reading_release(&defined);
    reading_release(&written);
}

static void a_key_that_comes_later_is_not_displaced(void **state) {
    (void)state;
    write_text("base.ini", "[camera]\nprojection = clip");
    assert_reports(INCLUDING "[camera]\nfov = 30",
                   "4: error: 'fov' does not apply to [camera], which has projection = clip; it is "
                   "for perspective");
}

static void overrides_reach_any_name_and_add_sections(void **state) {
    (void)state;
    Reading reading = reading_with("[object v1.2 b]\nshape = cube\nscale = 5",
                                   DEFINES("Object.V1.2 b.Scale=2", "object.v1.2 b.scale = 3",
                                           "object.new.shape=cone", "object.new.colour=#f00"));
    assert_int_equal(reading.scene.object_count, 2);
    assert_floats(reading.scene.objects[0].scale, 3, 3, 3);
    assert_floats(reading.scene.objects[1].color, 1, 0, 0, 1);
    reading_release(&reading);
}

static void an_error_in_an_override_names_it(void **state) {
    (void)state;
    assert_reports_with(
        "", DEFINES("fov=3", "camera.fvo=3", "camera.fov=0"),
        "-D fov=3: error: expected KIND.KEY=VALUE or KIND.NAME.KEY=VALUE\n"
        "-D camera.fvo=3: error: unknown key 'fvo' in [camera]; did you mean 'fov'?\n"
        "-D camera.fov=0: error: 'fov' must be above 0 and below 180, not 0");
    assert_reports_with(
        "", DEFINES("scene.fov=3"),
        "-D scene.fov=3: error: unknown key 'fov' in [scene]; it belongs in [camera]");
}

static void an_override_of_a_misspelt_name_suggests_the_right_one(void **state) {
    (void)state;
    assert_reports_with("[object box]\nshape = cube", DEFINES("object.bxo.color=red"),
                        "-D object.bxo.color=red: error: the scene has no [object bxo], and a new "
                        "one needs a 'shape', or 'vertices', 'corners' or 'file'; did you mean "
                        "'box'?");
}

static void errors_name_the_file_that_has_them(void **state) {
    (void)state;
    write_text("base.ini", "[light]\n\nintensity = x");
    assert_reports(INCLUDING "[light]\ncolour = red\nglow = 1",
                   "5: error: unknown key 'glow' in [light]\n"
                   "base.ini:3: error: 'intensity' takes numbers, not 'x'");
    assert_reports("[scene]\ninclude = gone.ini",
                   "2: error: cannot include 'gone.ini': No such file or directory");
    assert_reports("[scene]\ninclude = .",
                   "2: error: cannot include '.': it is a folder, not a regular file");
}

static void a_cycle_is_spelt_out(void **state) {
    (void)state;
    write_text("base.ini", "[scene]\ninclude = ./s.ini");
    assert_reports(INCLUDING, "base.ini:2: error: include cycle: s.ini includes base.ini includes "
                              "./s.ini");
}

static void the_hash_follows_values_alone(void **state) {
    (void)state;
    assert_reads_as("[light a]\nintensity = 2\n[test]\ntolerance = 9", "[light b]\nintensity=2.0");
    Reading one = reading_of("[light]\nintensity = 2");
    Reading other = reading_of("[light]\nintensity = 3");
    assert_false(hash_equal(scene_file_hash(one.file), scene_file_hash(other.file)));
    reading_release(&one);
    reading_release(&other);
}

static void a_value_for_the_old_shape_is_displaced(void **state) {
    (void)state;
    Reading reading =
        reading_with("[object a]\nshape = cube\nsize = 2\n[object b]\ncorners = 0 1 1 1 1 0 0 0",
                     DEFINES("object.a.shape=quad", "object.b.size=3 4"));
    assert_floats(reading.scene.objects[0].shape.size, 1, 1);
    assert_int_equal(reading.scene.objects[1].shape.kind, SHAPE_QUAD);
    assert_floats(reading.scene.objects[1].shape.size, 3, 4);
    reading_release(&reading);
}

static void a_missing_include_hides_no_error_and_causes_none(void **state) {
    (void)state;
    assert_reports("[scene]\ninclude = gone.ini\n[camera]\nheight = tall\nnear = -1\n"
                   "[object a]\ntexture = wood\ncolor = rde\n[projector p]\nobjects = b\n"
                   "[probe q]\nat = 900 900",
                   "2: error: cannot include 'gone.ini': No such file or directory\n"
                   "4: error: 'height' takes numbers, not 'tall'\n"
                   "8: error: unknown colour 'rde' in 'color'; did you mean 'red'?");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_overrides_its_include_key_by_key),
        cmocka_unit_test(a_path_is_relative_to_the_file_that_names_it),
        cmocka_unit_test(displaced_keys_are_dropped),
        cmocka_unit_test(a_key_that_comes_later_is_not_displaced),
        cmocka_unit_test(overrides_reach_any_name_and_add_sections),
        cmocka_unit_test(an_error_in_an_override_names_it),
        cmocka_unit_test(an_override_of_a_misspelt_name_suggests_the_right_one),
        cmocka_unit_test(errors_name_the_file_that_has_them),
        cmocka_unit_test(a_missing_include_hides_no_error_and_causes_none),
        cmocka_unit_test(a_cycle_is_spelt_out),
        cmocka_unit_test(the_hash_follows_values_alone),
        cmocka_unit_test(a_value_for_the_old_shape_is_displaced),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
