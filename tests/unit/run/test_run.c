// The engine with no command line: what a listener hears, and in what order.
#include <string.h>

#include "../support.h"
#include "base/file.h"
#include "base/text.h"
#include "run/run.h"

static void on_started(void *log, bool is_batch) {
    buffer_printf(log, "started %s\n", is_batch ? "many" : "one");
}

static void on_driver(void *log, const char *name, const char *failure) {
    buffer_printf(log, "driver %s\n", name ? "found" : failure);
}

static void on_message(void *log, const char *lines) {
    buffer_printf(log, "message %.*s\n", (int)strcspn(lines, " "), lines);
}

static void on_progress(void *log, const char *name, Progress progress) {
    buffer_printf(log, "frame %zu of %s\n", progress.frame, name);
}

static void on_result(void *log, const SceneResult *result) {
    buffer_printf(log, "result %s %d %s\n", result->name, (int)result->status,
                  result->rerun_command ? result->rerun_command : "-");
}

static void on_finished(void *log, const RunResult *run) {
    buffer_printf(log, "finished %zu\n", run->scenes.count);
}

static char *command(void *log, const JobEntry *entry, bool accepts) {
    (void)log;
    return text_printf("%s:%s", accepts ? "accept" : "again", entry->name);
}

static void assert_run(RunSpec spec, const char *input, Status status, const char *expected,
                       PathList *inputs) {
    Buffer log = {0};
    const RunListener listener = {&log,        on_started, on_driver,   on_message,
                                  on_progress, on_result,  on_finished, command};
    spec.inputs = (Names){&input, 1};
    assert_int_equal(run_scenes(&spec, &listener, inputs), status);
    assert_string_equal(buffer_text(&log), expected);
    buffer_release(&log);
}

static void a_batch_is_told_scene_by_scene(void **state) {
    (void)state;
    write_text("s/a.ini", "[scene]\nsize = 2 2\nframes = 2");
    write_text("s/b.ini", "[nothing]");
    write_text("s/c.ini", "[scene]\nsize = 2 2\n[probe]\nat = 0 0\ncolor = red");
    assert_run((RunSpec){.output = "out/"}, "s", STATUS_BAD_INPUT,
               "started many\n"
               "frame 0 of a\ndriver found\nframe 1 of a\nresult a 0 -\n"
               "message s/b.ini:1:\nresult b 2 again:b\n"
               "frame 0 of c\nresult c 1 again:c\n"
               "finished 3\n",
               NULL);
    assert_true(file_exists("out/a.png") && !file_exists("out/b.png") && file_exists("out/c.png"));
}

static void a_run_that_cannot_start_ends_with_a_message(void **state) {
    (void)state;
    write_text("a.ini", "");
    assert_run((RunSpec){.output = "a.ini"}, "a.ini", STATUS_BAD_INPUT, "message render:\n", NULL);
}

static void every_input_is_listed_once_though_scenes_draw_each_other(void **state) {
    (void)state;
    write_text("outer.ini", "[scene]\ninclude = _part.ini\n[texture t]\nscene = inner.ini");
    write_text("_part.ini", "[object]\nshape = quad\ntexture = gone.png");
    write_text("inner.ini", "[texture t]\nscene = outer.ini\n[object]\nfile = gone.obj");
    PathList inputs;
    assert_run((RunSpec){.mode = RUN_CHECK}, "outer.ini", STATUS_BAD_INPUT,
               "started one\nframe 0 of outer\nmessage _part.ini:3:\nresult outer 2 again:outer\n"
               "finished 1\n",
               &inputs);
    const char *const expected[] = {"outer.ini", "_part.ini", "gone.png", "inner.ini", "gone.obj"};
    assert_int_equal(inputs.paths.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_string_equal(inputs.paths.items[i], expected[i]);
    }
    path_list_release(&inputs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_batch_is_told_scene_by_scene),
        cmocka_unit_test(a_run_that_cannot_start_ends_with_a_message),
        cmocka_unit_test(every_input_is_listed_once_though_scenes_draw_each_other),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
