#include <stdlib.h>

#include "../support.h"
#include "run/destination.h"

static Destination choose(const char *output, bool is_batch) {
    return destination_choose(&(RunSpec){.output = output}, is_batch);
}

static void assert_path(Destination destination, const char *expected) {
    char *const path = destination_path(destination, "sub/a", 7);
    assert_string_equal(path, expected);
    free(path);
}

static void the_name_tells_a_file_from_a_folder(void **state) {
    (void)state;
    write_text("there.jpg/x", "");
    assert_path(choose(NULL, false), "sub/a.png");
    assert_path(choose("out", false), "out");
    assert_path(choose("out", true), "out/sub/a.png");
    assert_path(choose("out/", false), "out/sub/a.png");
    assert_path(choose("there.jpg", false), "there.jpg/sub/a.png");
    assert_path(choose("out.mp4", true), "out.mp4");
    assert_path(choose("f%03d.jpg", false), "f007.jpg");
}

static void the_extension_tells_the_format(void **state) {
    (void)state;
    assert_int_equal(choose("a.JPEG", false).format, FORMAT_JPEG);
    assert_int_equal(choose("a.pfm", false).format, FORMAT_PFM);
    assert_int_equal(choose("a.webm", false).format, FORMAT_MOVIE);
    assert_int_equal(choose("a.webm", false).movie, MOVIE_WEBM);
    assert_int_equal(choose("a.gif/", false).format, FORMAT_PNG);
    assert_int_equal(choose("a.pdf", false).format, FORMAT_PNG);
    assert_true(destination_is_misnamed(choose("a.pdf", false)));
    assert_false(destination_is_misnamed(choose("a.v2", false)));
}

static void a_run_with_another_purpose_writes_no_picture_unless_asked(void **state) {
    (void)state;
    const RunSpec specs[] = {{.golden = "g"}, {.plan = "p"}, {.mode = RUN_CHECK}};
    for (size_t i = 0; i < COUNT_OF(specs); i++) {
        RunSpec spec = specs[i];
        assert_int_equal(destination_choose(&spec, false).kind, DESTINATION_NONE);
        spec.output = "a.png";
        assert_int_equal(destination_choose(&spec, false).kind, DESTINATION_FILE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_name_tells_a_file_from_a_folder),
        cmocka_unit_test(the_extension_tells_the_format),
        cmocka_unit_test(a_run_with_another_purpose_writes_no_picture_unless_asked),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
