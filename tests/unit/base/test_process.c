#include "../support.h"

#include <errno.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/process.h"

static int echo_doubled(int channel, void *argument) {
    int number = 0;
    while (channel_receive(channel, &number, sizeof number, NO_DEADLINE) == CHANNEL_DONE) {
        number *= 2;
        (void)channel_send(channel, &number, sizeof number);
    }
    return *(int *)argument;
}

static int die(int channel, void *argument) {
    (void)channel, (void)argument;
    return raise(SIGKILL);
}

// Sends its id first.
static int hang(int channel, void *argument) {
    (void)argument;
    (void)channel_send(channel, &(pid_t){getpid()}, sizeof(pid_t));
    return pause();
}

// Passes on the id of a child of its own, and hangs too.
static int start_another(int channel, void *argument) {
    Process child;
    Error error;
    pid_t id = 0;
    if (process_fork(&child, hang, argument, &error)) {
        (void)channel_receive(child.channel, &id, sizeof id, NO_DEADLINE);
    }
    (void)channel_send(channel, &id, sizeof id);
    return pause();
}

static void a_function_talks_both_ways_and_gives_its_status(void **state) {
    (void)state;
    Process child;
    Error error;
    assert_true(process_fork(&child, echo_doubled, &(int){7}, &error));
    int number = 21;
    assert_true(channel_send(child.channel, &number, sizeof number));
    assert_int_equal(channel_receive(child.channel, &number, sizeof number, NO_DEADLINE),
                     CHANNEL_DONE);
    assert_int_equal(number, 42);
    const ProcessEnd end = process_wait(&child, NO_DEADLINE);
    assert_int_equal(end.kind, PROCESS_EXITED);
    assert_string_equal(end.phrase, "exited with status 7");
    assert_false(channel_send(child.channel, &number, sizeof number));
    process_release(&child);
}

static void a_signal_and_a_deadline_are_told_apart(void **state) {
    (void)state;
    Process child;
    Error error;
    pid_t ids[2];
    assert_true(process_fork(&child, die, NULL, &error));
    assert_int_equal(channel_receive(child.channel, ids, sizeof ids, NO_DEADLINE), CHANNEL_CLOSED);
    const ProcessEnd end = process_wait(&child, NO_DEADLINE);
    assert_int_equal(end.kind, PROCESS_SIGNALED);
    assert_int_equal(end.code, SIGKILL);
    process_release(&child);

    assert_true(process_fork(&child, hang, NULL, &error));
    const double deadline = seconds_now() + 0.02;
    assert_int_equal(channel_receive(child.channel, ids, sizeof ids, deadline), CHANNEL_TIMED_OUT);
    assert_int_equal(process_wait(&child, deadline).kind, PROCESS_TIMED_OUT);
    process_release(&child);
}

static void a_child_dies_with_its_parent(void **state) {
    (void)state;
    assert_int_equal(prctl(PR_SET_CHILD_SUBREAPER, 1), 0); // the orphan becomes ours to wait for
    Process parent;
    Error error;
    pid_t orphan = 0;
    assert_true(process_fork(&parent, start_another, NULL, &error));
    assert_int_equal(channel_receive(parent.channel, &orphan, sizeof orphan, NO_DEADLINE),
                     CHANNEL_DONE);
    process_release(&parent);
    int status = 0;
    assert_int_equal(waitpid(orphan, &status, 0), orphan);
    assert_true(WIFSIGNALED(status));
}

static void a_program_gets_its_arguments_as_they_are(void **state) {
    (void)state;
    static const char *const arguments[] = {"sh", "-c", "printf %s \"$0\" >&2; printf ok",
                                            "$HOME; *", NULL};
    Process child;
    Error error;
    assert_true(process_spawn(&child, arguments, -1, &error));
    char output[3] = "";
    assert_int_equal(channel_receive(child.channel, output, 2, NO_DEADLINE), CHANNEL_DONE);
    assert_string_equal(output, "ok");
    const ProcessEnd end = process_wait(&child, NO_DEADLINE);
    assert_true(process_succeeded(&end));
    Buffer messages = {0};
    process_read_messages(&child, &messages);
    assert_string_equal(buffer_text(&messages), "$HOME; *");
    buffer_release(&messages);
    process_release(&child);

    assert_false(process_spawn(&child, (const char *const[]){"no-such-program", NULL}, -1, &error));
    assert_int_equal(errno, ENOENT);
    assert_contains(error.message, "no-such-program");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_function_talks_both_ways_and_gives_its_status),
        cmocka_unit_test(a_signal_and_a_deadline_are_told_apart),
        cmocka_unit_test(a_child_dies_with_its_parent),
        cmocka_unit_test(a_program_gets_its_arguments_as_they_are),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
