// Each limit: the last value that is taken, and the first that is not.
#include <stdio.h>
#include <unistd.h>

#include "reading.h"

static void of_the_picture(void **state) {
    (void)state;
    assert_reports("[scene]\nsize = 65535 4096", "");
    assert_reports("[scene]\nsize = 16384 16384", "");
    assert_reports("[scene]\nsize = 1 65536",
                   "2: error: 'size' has 65536, past the limit of 65535");
    assert_reports("[scene]\nsize = 16384 16385",
                   "2: error: 16384x16385 is past the limit of 268435456 (2^28) pixels");
    assert_reports("[scene]\nsize = 0 1", "2: error: 'size' must be at least 1, not 0");
}

static void of_textures_frames_and_segments(void **state) {
    (void)state;
    assert_reports("[texture]\npattern = checker\nsize = 16384 1\n[scene]\nframes = 100000", "");
    assert_reports("[texture]\npattern = checker\nsize = 16385 1\n[scene]\nframes = 100001\n"
                   "[object]\nshape = cone\nsegments = 4294967299",
                   "3: error: 'size' has 16385, past the limit of 16384\n"
                   "5: error: 'frames' has 100001, past the limit of 100000\n"
                   "8: error: 'segments' has 4294967299, past the limit of 20000000 vertices");
}

static void assert_limit(const char *kind, const char *key, int limit, const char *expected) {
    Buffer text = {0};
    for (int i = 0; i < limit; i++) {
        buffer_printf(&text, "[%s %d]\n%s\n", kind, i, key);
    }
    assert_reports(text.data, "");
    buffer_printf(&text, "[%s last]\n%s\n", kind, key);
    assert_reports(text.data, expected);
    buffer_release(&text);
}

static void of_sections(void **state) {
    (void)state;
    assert_limit("light", "", 8, "17: error: [light last] is past the limit of 8 lights");
    assert_limit("projector", "frustum = on", 4096,
                 "8193: error: [projector last] is past the limit of 4096 projectors");
    assert_limit("object", "shape = quad", 100000,
                 "200001: error: [object last] is past the limit of 100000 objects");
}

static void of_includes(void **state) {
    (void)state;
    for (int depth = 0; depth < 16; depth++) {
        char name[32];
        char text[64];
        (void)snprintf(name, sizeof name, "%d.ini", depth);
        (void)snprintf(text, sizeof text, "[scene]\ninclude = %d.ini", depth + 1);
        write_text(name, text);
    }
    write_text("16.ini", "");
    assert_reports("[scene]\ninclude = 1.ini", "");
    assert_reports("[scene]\ninclude = 0.ini",
                   "15.ini:2: error: includes go deeper than the limit of 16");
}

static void of_a_file(void **state) {
    (void)state;
    write_text("huge.ini", "");
    assert_int_equal(truncate("huge.ini", (64 << 20) + 1), 0);
    assert_reports("[scene]\ninclude = huge.ini",
                   "2: error: cannot include 'huge.ini': it is larger than the limit of 64 MiB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(of_the_picture), cmocka_unit_test(of_textures_frames_and_segments),
        cmocka_unit_test(of_sections),    cmocka_unit_test(of_includes),
        cmocka_unit_test(of_a_file),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
