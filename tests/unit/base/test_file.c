#include "../support.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

static void a_file_is_appended_up_to_the_limit(void **state) {
    (void)state;
    write_text("five", "12345");
    Buffer content = {0};
    Error error;
    assert_true(file_read("five", 5, &content, &error));
    assert_true(file_read("five", 5, &content, &error));
    assert_string_equal(content.data, "1234512345");
    assert_false(file_read("five", 4, &content, &error));
    assert_contains(error.message, "limit");
    buffer_release(&content);
}

static void a_pipe_is_read_to_its_end_or_the_limit(void **state) {
    (void)state;
    for (size_t limit = 4; limit <= 5; limit++) {
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        assert_int_equal(write(ends[1], "12345", 5), 5);
        close(ends[1]);
        Buffer content = {0};
        Error error;
        char *const path = text_printf("/dev/fd/%d", ends[0]);
        const bool whole = file_read_or_pipe(path, limit, &content, &error);
        assert_int_equal(whole, limit == 5);
        assert_contains(whole ? content.data : error.message, whole ? "12345" : "limit");
        free(path);
        close(ends[0]);
        buffer_release(&content);
    }
}

static void every_reader_names_a_git_lfs_pointer(void **state) {
    (void)state;
    write_text("large", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n");
    bool (*const readers[])(const char *, size_t, Buffer *,
                            Error *) = {file_read, file_read_or_pipe, file_read_start};
    Buffer content = {0};
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        Error error;
        assert_false(readers[i]("large", 100, &content, &error));
        assert_contains(error.message, "git lfs pull");
    }
    buffer_release(&content);
}

static void what_is_no_regular_file_is_named(void **state) {
    (void)state;
    assert_int_equal(mkfifo("fifo", 0600), 0);
    static const char *const cases[][2] = {
        {".", "folder"}, {"/dev/null", "device"}, {"fifo", "pipe"}, {"missing", "No such file"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer content = {0};
        Error error;
        assert_false(file_read(cases[i][0], 100, &content, &error));
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(file_is_folder(cases[i][0]), i == 0);
        assert_int_equal(file_exists(cases[i][0]), i != 3);
    }
}

static void identity_follows_links_and_version_follows_changes(void **state) {
    (void)state;
    write_text("first", "abc");
    write_text("other", "abc");
    assert_int_equal(symlink("first", "alias"), 0);
    FileFacts first;
    FileFacts later;
    Error error;
    assert_true(file_inspect("first", &first, &error));
    assert_true(file_inspect("other", &later, &error));
    assert_false(hash_equal(first.identity, later.identity));
    assert_int_equal(truncate("first", 1), 0);
    assert_true(file_inspect("alias", &later, &error));
    assert_true(hash_equal(first.identity, later.identity));
    assert_false(hash_equal(first.version, later.version));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_appended_up_to_the_limit),
        cmocka_unit_test(a_pipe_is_read_to_its_end_or_the_limit),
        cmocka_unit_test(every_reader_names_a_git_lfs_pointer),
        cmocka_unit_test(what_is_no_regular_file_is_named),
        cmocka_unit_test(identity_follows_links_and_version_follows_changes),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
