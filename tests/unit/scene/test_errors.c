// What is well formed but wrong.
#include "reading.h"

#define CUBE "[object box]\nshape = cube\n"
#define TRIANGLE "[object t]\nvertices = 0 0 0  1 0 0  0 1 0\n"

static void unknown_words_get_a_suggestion(void **state) {
    (void)state;
    assert_reports("[camera]\npostion = 0 0 1",
                   "2: error: unknown key 'postion' in [camera]; did you mean 'position'?");
    assert_reports("[camera]\nbanana = 1", "2: error: unknown key 'banana' in [camera]");
    assert_reports("[objcet a]\nshape = cube",
                   "1: error: unknown section kind 'objcet'; did you mean 'object'?");
    assert_reports("[cube]\nsize = 1",
                   "1: error: unknown section kind 'cube'; the kinds are scene, camera, texture, "
                   "shader, object, projector, light, test and probe");
    assert_reports("[object.box]\nshape = cube",
                   "1: error: unknown section kind 'object.box'; a space parts a kind from its "
                   "name: [object box]");
    assert_reports(CUBE "cull = bakc",
                   "3: error: 'cull' is none, back or front, not 'bakc'; did you mean 'back'?");
    assert_reports(CUBE "fov = 3", "3: error: unknown key 'fov' in [object]; it belongs in "
                                   "[camera]: is a header missing?");
}

static void unknown_names_get_a_suggestion(void **state) {
    (void)state;
    assert_reports(CUBE "texture = chekcer",
                   "3: error: unknown texture 'chekcer': no section, pattern or file has that "
                   "name; did you mean 'checker'?");
    assert_reports("[camera]\nfrom = beem\n[projector beam]\nfrustum = on",
                   "2: error: unknown projector 'beem' in 'from'; did you mean 'beam'?");
    assert_reports(CUBE "[projector]\nfrustum = on\nobjects = bxo, box, floor",
                   "5: error: unknown object 'bxo' in 'objects'; did you mean 'box'?\n"
                   "5: error: unknown object 'floor' in 'objects'");
}

static void nothing_is_given_twice(void **state) {
    (void)state;
    assert_reports(CUBE "color = red\nColour = blue",
                   "4: error: 'color' is given twice in [object box]; the first is on line 3");
    assert_reports("[camera]\n[CAMERA]",
                   "2: error: [camera] is given twice; the first is on line 1");
    assert_reports("[projector p]\nfrustum = on\nthrow_ratio = 1\nfov = 30",
                   "4: error: [projector p] takes 'fov' or 'throw_ratio', not both");
}

static void keys_belong_to_their_shape_or_projection(void **state) {
    (void)state;
    assert_reports(CUBE "radius = 1",
                   "3: error: 'radius' does not apply to [object box], which has shape = cube; it "
                   "is for sphere, torus, ribbon, cylinder, cone");
    assert_reports("[camera]\nfov = 3\nprojection = clip",
                   "2: error: 'fov' does not apply to [camera], which has projection = clip; it is "
                   "for perspective");
    assert_reports("[texture t]\nfile = a.png\nsize = 2 2",
                   "3: error: 'size' does not apply to [texture t], which has 'file'; it is for "
                   "checker, a scene");
    assert_reports(CUBE "colors = red",
                   "3: error: 'colors' can only be 'position' here; a list needs a mesh or a quad");
}

static void what_is_needed_is_asked_for(void **state) {
    (void)state;
    assert_reports("[object a]",
                   "1: error: [object a] needs a 'shape', or 'vertices', 'corners' or 'file'");
    assert_reports("[texture a]", "1: error: [texture a] needs a 'file', a 'pattern' or a 'scene'");
    assert_reports("[camera]\nprojection = matrix", "1: error: [camera] needs 'matrix'");
    assert_reports("[probe a]",
                   "1: error: [probe a] needs 'at'\n1: error: [probe a] needs 'color'");
    assert_reports("[projector]\nresolution = WUXGA",
                   "2: error: 'resolution' takes numbers, not 'WUXGA'");
    assert_reports("[projector a]", "1: error: [projector a] needs a 'texture' or a 'resolution', "
                                    "unless only its 'frustum' is wanted");
    assert_reports(CUBE "size =", "3: error: 'size' has no value");
}

static void counts_are_held(void **state) {
    (void)state;
    assert_reports(CUBE "position = 1 2\nscale = 1 2\nline_width = 1 2",
                   "3: error: 'position' takes 3 numbers, not 2\n"
                   "4: error: 'scale' takes 1 or 3 numbers, not 2\n"
                   "5: error: 'line_width' takes 1 number, not 2");
    assert_reports("[object q]\ncorners = 1 2 3",
                   "2: error: 'corners' takes 8, 12 or 16 numbers, not 3");
    assert_reports("[object t]\nvertices = 0 0 1 0",
                   "2: error: 'vertices' takes 3 numbers a vertex, but has 4 in all");
    assert_reports(
        "[object t]\nvertices = 0 0  1 0  0 1",
        "2: error: draw = triangles needs a multiple of 3 vertices, not 2; a vertex is 3 "
        "numbers unless 'dimensions' says otherwise");
    assert_reports(TRIANGLE "uvs = 0 0 1 1\nw = 1 2\nindices = 0 1 3",
                   "3: error: 'uvs' takes 6 numbers, 2 for each of 3 vertices, not 4\n"
                   "4: error: 'w' takes 3 numbers, 1 for each of 3 vertices, not 2\n"
                   "5: error: index 3 is out of range: the 3 vertices count from 0 to 2");
}

static void ranges_are_held(void **state) {
    (void)state;
    assert_reports("[scene]\nantialias = 5\nframes = 2.5\n[camera]\nfov = 180\nnear = 1e-60",
                   "2: error: 'antialias' must be at least 1 and at most 4, not 5\n"
                   "3: error: 'frames' takes whole numbers, not 2.5\n"
                   "5: error: 'fov' must be above 0 and below 180, not 180\n"
                   "6: error: 'near' has 1e-60, which rounds to 0 in single precision; it must "
                   "be above that");
    assert_reports(TRIANGLE "w = 1 0 1", "3: error: 'w' must be above 0, not 0");
    assert_reports("[object s]\nshape = sphere\nsegments = 2 2",
                   "3: error: 'segments' must be at least 3 2 for this shape, not 2 2");
}

static void poses_and_depths_make_sense(void **state) {
    (void)state;
    assert_reports("[camera]\nposition = 0 0 0\nup = 0 0 0\nnear = 2000",
                   "2: error: 'target' is at 'position', so [camera] points nowhere\n"
                   "3: error: 'up' must not be zero\n"
                   "4: error: 'far' (1000) must be beyond 'near' (2000)");
    assert_reports("[light]\ndirection = 0 0 0", "2: error: 'direction' must not be zero");
    assert_reports("[camera]\nfrom = p\n[projector p]\nprojection = spherical",
                   "2: error: a camera cannot look through [projector p]: its picture is not flat");
}

static void probes_lie_in_the_picture_and_its_frames(void **state) {
    (void)state;
    assert_reports("[scene]\nsize = 8 4\n[probe in]\nat = 6 2 2 2\ncolor = red\n"
                   "[probe out]\nat = 8 0\ncolor = red\n"
                   "[probe late]\nat = 0 0\ncolor = red\nframe = 1\n[test]\nframes = 0 2",
                   "7: error: [probe out] reaches outside the 8x4 picture\n"
                   "12: error: there is no frame 1: the scene has 1, counted from 0\n"
                   "14: error: there is no frame 2: the scene has 1, counted from 0");
}

static void one_run_reports_every_error_in_line_order(void **state) {
    (void)state;
    assert_reports("[light]\nintensity = -1\n"
                   "[object a]\nshape = cone\nheigth = 1\ncolor = 2 2\nradius = 0\n"
                   "[camra]\nfov = 1\n"
                   "[camera]\nup = 0 0 0\n"
                   "[scene]\nsize = 9\n",
                   "2: error: 'intensity' must be at least 0, not -1\n"
                   "5: error: unknown key 'heigth' in [object]; did you mean 'height'?\n"
                   "6: error: 'color' has 2, but colours run from 0 to 1, not from 0 to 255; "
                   "divide by 255, or write #rrggbb\n"
                   "7: error: 'radius' must be above 0, not 0\n"
                   "8: error: unknown section kind 'camra'; did you mean 'camera'?\n"
                   "11: error: 'up' must not be zero\n"
                   "13: error: 'size' takes 2 numbers, not 1");
}

static void one_slip_is_one_error(void **state) {
    (void)state;
    assert_reports("[object a]\nshpe = sphere\nradius = 1",
                   "2: error: unknown key 'shpe' in [object]; did you mean 'shape'?");
    assert_reports("[object t]\ndimensions = 5\nvertices = 0 0 0 0 0\ncolors = red",
                   "2: error: 'dimensions' must be at least 2 and at most 4, not 5");
}

static void likely_guesses_lead_to_the_right_key(void **state) {
    (void)state;
    assert_reports("[projector p]\nrotation = 0 0 9",
                   "2: error: unknown key 'rotation' in [projector]; aim it with 'target', and "
                   "turn it about its axis with 'roll'");
    assert_reports("[text a]", "1: error: unknown section kind 'text'; lettering is not drawn, so "
                               "save it as a picture and use that as a [texture]");
    assert_reports("[object a]\nvertices = 0 0 0  1 0 0  0 1 0\nw = auto",
                   "3: error: 'w = auto' needs a quad: give the object 'corners' in place of "
                   "'vertices', or a number for each vertex");
    assert_reports("[texture t]\nfile = a.png\nscene = a.ini",
                   "3: error: [texture t] takes 'file' or 'scene', not both");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unknown_words_get_a_suggestion),
        cmocka_unit_test(unknown_names_get_a_suggestion),
        cmocka_unit_test(nothing_is_given_twice),
        cmocka_unit_test(keys_belong_to_their_shape_or_projection),
        cmocka_unit_test(what_is_needed_is_asked_for),
        cmocka_unit_test(counts_are_held),
        cmocka_unit_test(ranges_are_held),
        cmocka_unit_test(poses_and_depths_make_sense),
        cmocka_unit_test(probes_lie_in_the_picture_and_its_frames),
        cmocka_unit_test(one_run_reports_every_error_in_line_order),
        cmocka_unit_test(one_slip_is_one_error),
        cmocka_unit_test(likely_guesses_lead_to_the_right_key),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
