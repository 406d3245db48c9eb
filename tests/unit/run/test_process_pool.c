#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../support.h"
#include "run/process_pool.h"

enum { MOST_JOBS = 16, SENT_TEXT = 0, SENT_PROCESS };

// Each letter is a job: it waits for a later one, signals an earlier one, is killed, exits, hangs,
// is cut off in a message, retires its worker, spoils its worker's end, or is one of a group. Any
// other just finishes.
typedef struct {
    const char *jobs;
    int baton[2];
    pid_t processes[MOST_JOBS];
    Buffer log;
    Error error;
} Script;

static void misbehave(const Script *script, PoolWorker *worker, char job) {
    char token = 0;
    if ((job == 'w' && read(script->baton[0], &token, 1) != 1) ||
        (job == 's' && write(script->baton[1], &token, 1) != 1) || job == 'e') {
        _exit(0);
    }
    if (job == 'c') {
        pool_send(worker, SENT_TEXT, NULL, 1); // only the header goes out
        closefrom(STDERR_FILENO + 1);
        (void)usleep(100000); // a process that dies closes its files before it can be waited for
    }
    if (job == 'k' || job == 'c') {
        (void)raise(SIGKILL);
    }
    if (job == 'h') {
        (void)pause();
    }
}

static void serve(void *context, PoolWorker *worker) {
    const Script *const script = context;
    char kind = 0;
    size_t job = 0;
    while (kind != 'r' && pool_take_job(worker, &job)) {
        kind = script->jobs[job];
        pool_send(worker, SENT_PROCESS, &(pid_t){getpid()}, sizeof(pid_t));
        pool_send(worker, SENT_TEXT, &kind, 1);
        misbehave(script, worker, kind);
        pool_send(worker, SENT_TEXT, ".", 1);
        pool_finish_job(worker);
        if (kind == 'x') {
            _exit(9);
        }
    }
}

static void receive(void *context, size_t job, int kind, const char *data, size_t size) {
    Script *const script = context;
    if (kind == SENT_PROCESS) {
        memcpy(&script->processes[job], data, size);
    } else {
        buffer_append_text(&script->log, data);
    }
}

static void lose(void *context, size_t job, const ProcessEnd *end, double seconds) {
    (void)seconds;
    static const char *const ends[] = {
        [PROCESS_EXITED] = "exit", [PROCESS_SIGNALED] = "signal", [PROCESS_TIMED_OUT] = "timeout"};
    buffer_printf(&((Script *)context)->log, "(%zu %s)", job, ends[end->kind]);
}

static Hash group(void *context, size_t job) {
    return (Hash){((const Script *)context)->jobs[job] == 'g', 0};
}

static bool play(Script *script, size_t workers, double timeout, const char *expected) {
    assert_int_equal(pipe(script->baton), 0);
    const ProcessPool pool = {
        strlen(script->jobs), workers, timeout, script, group, serve, receive, lose};
    const bool done = pool_run(&pool, &script->error);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    assert_string_equal(buffer_text(&script->log), expected);
    buffer_release(&script->log);
    assert_int_equal(close(script->baton[0]) | close(script->baton[1]), 0);
    return done;
}

static void messages_come_in_order_though_the_first_job_ends_last(void **state) {
    (void)state;
    assert_true(play(&(Script){"wabs"}, 2, 0, "w.a.b.s."));
    assert_true(play(&(Script){""}, 2, 0, ""));
}

static void a_job_that_dies_fails_alone_with_any_number_of_workers(void **state) {
    (void)state;
    for (size_t workers = 1; workers < 9; workers++) {
        assert_true(
            play(&(Script){"kaeekb"}, workers, 0, "k(0 signal)a.e(2 exit)e(3 exit)k(4 signal)b."));
    }
}

static void a_death_in_the_middle_of_a_message_is_no_timeout(void **state) {
    (void)state;
    assert_true(play(&(Script){"ca"}, 1, 0, "c(0 signal)a."));
}

static void a_job_that_hangs_is_ended(void **state) {
    (void)state;
    assert_true(play(&(Script){"ahb"}, 1, 2, "a.h(1 timeout)b."));
}

static void a_worker_that_retires_is_replaced(void **state) {
    (void)state;
    Script script = {"arb"};
    assert_true(play(&script, 1, 0, "a.r.b."));
    assert_int_equal(script.processes[0], script.processes[1]);
    assert_int_not_equal(script.processes[1], script.processes[2]);
}

static void a_group_stays_in_one_worker(void **state) {
    (void)state;
    Script script = {"ggag"};
    assert_true(play(&script, 4, 0, "g.g.a.g."));
    assert_int_equal(script.processes[0], script.processes[1]);
    assert_int_equal(script.processes[0], script.processes[3]);
    assert_int_not_equal(script.processes[0], script.processes[2]);
}

static void a_failure_between_jobs_is_not_passed_over(void **state) {
    (void)state;
    Script script = {"xa"};
    assert_false(play(&script, 1, 0, "x.a."));
    assert_string_equal(script.error.message, "a worker process exited with status 9");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_come_in_order_though_the_first_job_ends_last),
        cmocka_unit_test(a_job_that_dies_fails_alone_with_any_number_of_workers),
        cmocka_unit_test(a_death_in_the_middle_of_a_message_is_no_timeout),
        cmocka_unit_test(a_job_that_hangs_is_ended),
        cmocka_unit_test(a_worker_that_retires_is_replaced),
        cmocka_unit_test(a_group_stays_in_one_worker),
        cmocka_unit_test(a_failure_between_jobs_is_not_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
