#include "../support.h"

#include <sched.h>
#include <semaphore.h>

#include "base/macros.h"
#include "base/workers.h"

typedef struct {
    Workers *workers;
    int runs;
} Task;

static void count_run(void *argument) {
    ((Task *)argument)->runs++;
}

static void delegate(void *argument) {
    Task *const task = argument;
    Job inner = {.run = count_run, .argument = task};
    workers_submit(task->workers, &inner);
    workers_wait(task->workers, &inner);
}

static void wait_at_gate(void *gate) {
    sem_wait(gate);
}

static void every_job_runs_once_though_jobs_wait_for_jobs(void **state) {
    (void)state;
    for (size_t threads = 0; threads <= 4; threads++) {
        Workers *const workers = threads > 0 ? workers_create(threads) : NULL;
        assert_int_equal(workers_count(workers), threads);
        Task tasks[300];
        Job jobs[COUNT_OF(tasks)];
        for (size_t i = 0; i < COUNT_OF(tasks); i++) {
            tasks[i] = (Task){workers, 0};
            jobs[i] = (Job){.run = delegate, .argument = &tasks[i]};
            workers_submit(workers, &jobs[i]);
        }
        for (size_t i = COUNT_OF(tasks); i-- > 0;) {
            workers_wait(workers, &jobs[i]);
            assert_int_equal(tasks[i].runs, 1);
        }
        workers_destroy(workers);
    }
}

static void waiting_runs_a_job_that_no_thread_is_free_for(void **state) {
    (void)state;
    sem_t gate;
    assert_int_equal(sem_init(&gate, 0, 0), 0);
    Workers *const workers = workers_create(1);
    Task task = {0};
    Job blocker = {.run = wait_at_gate, .argument = &gate};
    Job job = {.run = count_run, .argument = &task};
    workers_submit(workers, &blocker);
    workers_submit(workers, &job);
    assert_int_equal(task.runs, 0);
    workers_wait(workers, &job);
    assert_int_equal(task.runs, 1);
    sem_post(&gate);
    workers_wait(workers, &blocker);
    assert_int_equal(blocker.state, JOB_IDLE);
    workers_destroy(workers);
    sem_destroy(&gate);
}

static void the_core_count_follows_the_affinity(void **state) {
    (void)state;
    cpu_set_t usual;
    cpu_set_t one;
    assert_int_equal(sched_getaffinity(0, sizeof usual, &usual), 0);
    assert_in_range(workers_available_cores(), 1, (size_t)CPU_COUNT(&usual));
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(workers_available_cores(), 1);
    assert_int_equal(sched_setaffinity(0, sizeof usual, &usual), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_job_runs_once_though_jobs_wait_for_jobs),
        cmocka_unit_test(waiting_runs_a_job_that_no_thread_is_free_for),
        cmocka_unit_test(the_core_count_follows_the_affinity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
