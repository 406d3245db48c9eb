#include <unistd.h>

#include "../support.h"
#include "run/path_conflicts.h"

typedef void Note(PathConflicts *conflicts, const char *path, const char *user);

// `message` is NULL if the two should get along.
static void assert_meeting(Note *first, const char *path, Note *second, const char *other,
                           const char *message) {
    PathConflicts conflicts = {0};
    first(&conflicts, path, "A");
    second(&conflicts, other, "B");
    assert_int_equal(conflicts.found, message != NULL);
    if (message) {
        assert_contains(conflicts.error.message, message);
    }
    conflicts_release(&conflicts);
}

static void a_file_is_known_under_any_name(void **state) {
    (void)state;
    write_text("d/t.png", "");
    assert_int_equal(link("d/t.png", "hard.png"), 0);
    assert_int_equal(symlink("d", "soft"), 0);
    assert_meeting(conflicts_note_read, "d/t.png", conflicts_note_write, "hard.png",
                   "B would overwrite 'hard.png', which is an input of A");
    assert_meeting(conflicts_note_write, "d/new.png", conflicts_note_read, "soft/new.png",
                   "A would overwrite 'soft/new.png', which is an input of B");
    assert_meeting(conflicts_note_write, "new.png", conflicts_note_write, "d/../new.png",
                   "A and B would both write");
}

static void some_files_can_be_shared(void **state) {
    (void)state;
    assert_meeting(conflicts_note_read, "a.png", conflicts_note_read, "a.png", NULL);
    assert_meeting(conflicts_note_write, "/dev/null", conflicts_note_write, "/dev/null", NULL);
    assert_meeting(conflicts_note_write, "a.png", conflicts_note_write, "d/a.png", NULL);
}

static void a_reserved_folder_is_closed_to_others(void **state) {
    (void)state;
    assert_meeting(conflicts_reserve_folder, "r/", conflicts_note_read, "r/any.png",
                   "A could overwrite 'r/any.png', which B uses");
    assert_meeting(conflicts_reserve_folder, "r/", conflicts_note_read, "any.png", NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_known_under_any_name),
        cmocka_unit_test(some_files_can_be_shared),
        cmocka_unit_test(a_reserved_folder_is_closed_to_others),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
