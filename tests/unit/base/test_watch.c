#include "../support.h"

#include <poll.h>
#include <stdio.h>

#include "base/file.h"
#include "base/process.h"
#include "base/watch.h"

static int save_by_rename_later(int channel, void *argument) {
    (void)channel;
    write_text("unwatched", "x");
    (void)poll(NULL, 0, 200);
    write_text("temporary", "new");
    return rename("temporary", argument);
}

// The wait must not end before the save, and hangs if it misses it.
static void check_wait(Watch *watch, const Names *paths, char *saved) {
    Process editor;
    Error error;
    assert_true(process_fork(&editor, save_by_rename_later, saved, &error));
    assert_true(watch_wait(watch, paths));
    Buffer content = {0};
    assert_true(file_read(saved, 100, &content, &error));
    assert_string_equal(content.data, "new");
    buffer_release(&content);
    process_release(&editor);
}

static void each_kind_of_save_ends_one_wait(void **state) {
    (void)state;
    const Names paths = {(const char *[]){"scene", "missing"}, 2};
    Watch watch;
    watch_init(&watch);
    write_text("scene", "saved during the first run");
    assert_true(watch_wait(&watch, &paths));
    check_wait(&watch, &paths, "scene");
    check_wait(&watch, &paths, "missing");
    write_text("scene", "saved during a later run");
    assert_true(watch_wait(&watch, &paths));
    assert_int_equal(remove("missing"), 0);
    assert_true(watch_wait(&watch, &paths));
    watch_release(&watch);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_kind_of_save_ends_one_wait)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
