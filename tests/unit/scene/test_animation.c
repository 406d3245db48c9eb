#include "reading.h"

#define FIVE "[scene]\nframes = 5\n"

static void assert_intensities(const char *text, const double *expected, size_t count) {
    for (size_t frame = 0; frame < count; frame++) {
        Reading reading = reading_at(text, frame);
        assert_int_equal(scene_file_frame_count(reading.file), count);
        assert_floats(&reading.scene.lights[0].intensity, expected[frame]);
        reading_release(&reading);
    }
}

static void keyframes_are_evenly_spaced(void **state) {
    (void)state;
    assert_intensities(FIVE "[light]\nintensity = 0 -> 8", NUMBERS(0, 2, 4, 6, 8));
    assert_intensities(FIVE "[light]\nintensity = 0->8\u21922", NUMBERS(0, 4, 8, 5, 2));
    assert_intensities(FIVE "[light]\nintensity = 0 -> 4 -> 8 -> 0", NUMBERS(0, 3, 6, 6, 0));
}

static void a_loop_stops_short_and_a_single_frame_is_the_start(void **state) {
    (void)state;
    assert_intensities(FIVE "loop = on\n[light]\nintensity = 0 -> 10", NUMBERS(0, 2, 4, 6, 8));
    assert_intensities("[light]\nintensity = 3 -> 10", NUMBERS(3));
}

static void colours_lists_and_whole_numbers_move(void **state) {
    (void)state;
    Reading reading = reading_at(FIVE "background = red -> 0 0 1 0\n"
                                      "[object s]\nshape = sphere\nsegments = 3 2 -> 10 3\n"
                                      "scale = 1 -> 1 5 9\n"
                                      "[object p]\ndraw = points\nvertices = 0,0,0 -> 4,8,-4\n"
                                      "w = 1 -> 5",
                                 1);
    const Object *const objects = reading.scene.objects;
    assert_floats(reading.scene.settings.background, 0.75, 0, 0.25, 0.75);
    assert_true(scene_file_has_alpha(reading.file));
    assert_true(objects[0].shape.segments[0] == 5 && objects[0].shape.segments[1] == 2);
    assert_floats(objects[0].scale, 1, 2, 3);
    assert_list(objects[1].shape.vertices, 1, 2, -1);
    assert_list(objects[1].w, 2);
    reading_release(&reading);
}

static void some_keys_cannot_move(void **state) {
    (void)state;
    assert_reports("[scene]\nsize = 1 1 -> 2 2\nframes = 1 -> 2\nfps = 1 -> 2\nloop = on -> off\n"
                   "[test]\ntolerance = 1 -> 2\noutliers = 1 -> 2\nframes = 0 -> 0\n"
                   "[object a]\nvertices = 0 0 0\nindices = 0 -> 0\n"
                   "[object b]\nvertices = 0 0 0\ndimensions = 3 -> 3",
                   "2: error: 'size' cannot be animated\n"
                   "3: error: 'frames' cannot be animated\n"
                   "4: error: 'fps' cannot be animated\n"
                   "5: error: 'loop' cannot be animated; only numbers and colours can\n"
                   "7: error: 'tolerance' cannot be animated\n"
                   "8: error: 'outliers' cannot be animated\n"
                   "9: error: 'frames' cannot be animated\n"
                   "12: error: 'indices' cannot be animated\n"
                   "15: error: 'dimensions' cannot be animated");
}

static void keyframes_must_match(void **state) {
    (void)state;
    assert_reports("[light]\nintensity = 1 ->",
                   "2: error: 'intensity' lacks a value beside an arrow");
    assert_reports("[object]\nvertices = 0 0 0\n-> 0 0 0 1 1 1",
                   "3: error: 'vertices' has 3 numbers before an arrow and 6 after it");
}

static void an_error_at_one_frame_names_it(void **state) {
    (void)state;
    const char *const w = FIVE "[object]\nshape = quad\nw = 1 1 1 1 -> 1 -1 1 1";
    assert_reports_at(w, 1, "");
    assert_reports_at(w, 2, "5: error: 'w' must be above 0, not 0 (at frame 2)");
    assert_reports_at(
        FIVE "[camera]\nposition = 0 0 1 -> 0 0 -3", 1,
        "4: error: 'target' is at 'position', so [camera] points nowhere (at frame 1)");
}

static void a_textures_file_takes_the_frames_number(void **state) {
    (void)state;
    write_text("50%d/base.ini", "[texture c]\nfile = %d.png");
    Reading reading = reading_at(FIVE "include = 50%d/base.ini\n[texture a]\nfile = f%03d.png\n"
                                      "[texture b]\nfile = 100%s%n-%d-%d.png",
                                 4);
    assert_true(scene_file_has_sequence(reading.file));
    assert_string_equal(reading.scene.textures[0].file, "50%d/4.png");
    assert_string_equal(reading.scene.textures[1].file, "f004.png");
    assert_string_equal(reading.scene.textures[2].file, "100%s%n-4-%d.png");
    reading_release(&reading);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keyframes_are_evenly_spaced),
        cmocka_unit_test(a_loop_stops_short_and_a_single_frame_is_the_start),
        cmocka_unit_test(colours_lists_and_whole_numbers_move),
        cmocka_unit_test(some_keys_cannot_move),
        cmocka_unit_test(keyframes_must_match),
        cmocka_unit_test(an_error_at_one_frame_names_it),
        cmocka_unit_test(a_textures_file_takes_the_frames_number),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
