#include "../support.h"
#include "run/job_list.h"

#define INPUTS(...)                                                                                \
    .inputs = {(const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__}))}

static void assert_labels(const RunSpec *spec, const char *expected) {
    JobList list = {0};
    Error error;
    assert_true(job_list_find_scenes(&list, spec, &error));
    Buffer labels = {0};
    for (size_t i = 0; i < list.selected.count; i++) {
        buffer_printf(&labels, "%s%s", i > 0 ? " " : "", list.selected.items[i]->label);
    }
    assert_string_equal(buffer_text(&labels), expected);
    buffer_release(&labels);
    job_list_release(&list);
}

static void a_folder_gives_its_ini_files_alone(void **state) {
    (void)state;
    const char *const files[] = {"s/b.ini", "s/a/c.ini", "s/_part.ini", "s/d.frag", "s/e.glb"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text(files[i], "");
    }
    assert_labels(&(RunSpec){INPUTS("s", "s/d.frag", "-")}, "a/c b d stdin");
}

static void shards_are_dealt_by_name_and_run_in_the_order_given(void **state) {
    (void)state;
    RunSpec spec = {INPUTS("e.ini", "b.ini", "a.ini", "d.ini", "c.ini"), .shard_count = 2};
    assert_labels(&spec, "e a c");
    spec.shard = 1;
    assert_labels(&spec, "b d");
    spec.only = "[b-e]";
    assert_labels(&spec, "e c");
}

static void jobs_of_one_name_are_labelled_by_path_in_every_shard(void **state) {
    (void)state;
    RunSpec spec = {INPUTS("a/x.ini", "b/x.ini", "b/y.ini", "x.frag")};
    assert_labels(&spec, "a/x b/x y x.frag");
    spec.shard_count = 4;
    assert_labels(&spec, "a/x");
}

static void matching_nothing_is_an_error(void **state) {
    (void)state;
    JobList list = {0};
    Error error;
    assert_false(job_list_find_scenes(&list, &(RunSpec){INPUTS("a.ini"), .only = "b"}, &error));
    assert_contains(error.message, "no scene matches --only 'b'");
    job_list_release(&list);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_gives_its_ini_files_alone),
        cmocka_unit_test(shards_are_dealt_by_name_and_run_in_the_order_given),
        cmocka_unit_test(jobs_of_one_name_are_labelled_by_path_in_every_shard),
        cmocka_unit_test(matching_nothing_is_an_error),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
