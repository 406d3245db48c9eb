#include "run/process_pool.h"

#include <assert.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/clock.h"

#define NO_JOB SIZE_MAX

// The pool's own kinds of message.
enum { WANTS_JOB = -1, FINISHED_JOB = -2, RESTART_CLOCK = -3 };

typedef struct {
    int64_t kind;
    size_t size;
} Header;

struct PoolWorker {
    const ProcessPool *pool;
    int channel;
    size_t first_job; // given at birth, so that even a worker that dies at once uses up a job
};

// A place for one worker at a time.
typedef struct {
    Process process;
    size_t job;
    double clock_start;
} Slot;

typedef enum { POOL_WAITING, POOL_RUNNING, POOL_FINISHED, POOL_LOST } PoolJobState;

typedef struct {
    PoolJobState state;
    const Slot *reserved_for; // where another job of its group has run
    Buffer messages;          // not yet delivered
    ProcessEnd end;
    double seconds;
} PoolJob;

typedef struct {
    const ProcessPool *pool;
    Slot *slots;
    PoolJob *jobs;
    struct pollfd *watched; // the slots' channels, then the signals
    size_t delivered;       // all jobs before this one are over
    sigset_t signals;
    bool failed;
    Error *error;
} Supervisor;

// A failure needs no handling: the parent has gone, and the kernel is about to kill this worker.
static void send_message(const PoolWorker *worker, int kind, const void *data, size_t size) {
    (void)(channel_send(worker->channel, &(Header){kind, size}, sizeof(Header)) &&
           channel_send(worker->channel, data, size));
}

void pool_send(PoolWorker *worker, int kind, const void *data, size_t size) {
    assert(kind >= 0);
    send_message(worker, kind, data, size);
}

void pool_restart_clock(PoolWorker *worker) {
    send_message(worker, RESTART_CLOCK, NULL, 0);
}

void pool_finish_job(PoolWorker *worker) {
    send_message(worker, FINISHED_JOB, NULL, 0);
}

bool pool_take_job(PoolWorker *worker, size_t *job) {
    *job = worker->first_job;
    worker->first_job = NO_JOB;
    if (*job != NO_JOB) {
        return true;
    }
    send_message(worker, WANTS_JOB, NULL, 0);
    return channel_receive(worker->channel, job, sizeof *job, NO_DEADLINE) == CHANNEL_DONE &&
           *job != NO_JOB;
}

static int worker_main(int channel, void *argument) {
    PoolWorker *const worker = argument;
    worker->channel = channel;
    worker->pool->serve(worker->pool->context, worker);
    process_check_for_leaks();
    return EXIT_SUCCESS;
}

static size_t next_job(const Supervisor *supervisor, const Slot *slot) {
    for (size_t i = supervisor->delivered; i < supervisor->pool->job_count; i++) {
        const PoolJob *const job = &supervisor->jobs[i];
        if (job->state == POOL_WAITING && (!job->reserved_for || job->reserved_for == slot)) {
            return i;
        }
    }
    return NO_JOB;
}

static void assign(Supervisor *supervisor, Slot *slot, size_t job) {
    const ProcessPool *const pool = supervisor->pool;
    slot->job = job;
    slot->clock_start = seconds_now();
    if (job == NO_JOB) {
        return;
    }
    supervisor->jobs[job].state = POOL_RUNNING;
    const Hash group = pool->group(pool->context, job);
    const bool opens_group = !supervisor->jobs[job].reserved_for && !hash_equal(group, (Hash){0});
    for (size_t i = job + 1; opens_group && i < pool->job_count; i++) {
        if (hash_equal(pool->group(pool->context, i), group)) {
            supervisor->jobs[i].reserved_for = slot;
        }
    }
}

// Returns whether any worker is running. If the system refuses one, the others take its share.
static bool start_workers(Supervisor *supervisor, Error *refusal) {
    bool any = false;
    for (size_t i = 0; i < supervisor->pool->worker_count; i++) {
        Slot *const slot = &supervisor->slots[i];
        const size_t job = slot->process.started ? NO_JOB : next_job(supervisor, slot);
        if (job != NO_JOB && process_fork(&slot->process, worker_main,
                                          &(PoolWorker){supervisor->pool, -1, job}, refusal)) {
            assign(supervisor, slot, job);
        }
        any |= slot->process.started;
    }
    return any;
}

static double deadline_of(const Supervisor *supervisor, const Slot *slot) {
    const double timeout = supervisor->pool->timeout;
    return slot->process.started && timeout > 0 ? slot->clock_start + timeout : NO_DEADLINE;
}

static void end_worker(Supervisor *supervisor, Slot *slot, double deadline) {
    const ProcessEnd end = process_wait(&slot->process, deadline);
    process_release(&slot->process);
    if (slot->job != NO_JOB) {
        PoolJob *const job = &supervisor->jobs[slot->job];
        job->state = POOL_LOST;
        job->end = end;
        job->seconds = seconds_now() - slot->clock_start;
    } else if (!process_succeeded(&end) && end.kind != PROCESS_TIMED_OUT) {
        supervisor->failed = !FAIL(supervisor->error, "a worker process %s", end.phrase);
    }
}

// A message is kept only if it is whole.
static bool keep_message(Supervisor *supervisor, const Slot *slot, Header header) {
    assert(slot->job != NO_JOB);
    Buffer *const messages = &supervisor->jobs[slot->job].messages;
    const size_t size = sizeof header + header.size + 1;
    char *const room = buffer_reserve(messages, size);
    if (!room || channel_receive(slot->process.channel, room + sizeof header, header.size,
                                 deadline_of(supervisor, slot)) != CHANNEL_DONE) {
        return false;
    }
    memcpy(room, &header, sizeof header);
    room[size - 1] = '\0';
    buffer_commit(messages, size);
    return true;
}

static void read_message(Supervisor *supervisor, Slot *slot) {
    const int channel = slot->process.channel;
    const double deadline = deadline_of(supervisor, slot);
    Header header;
    if (channel_receive(channel, &header, sizeof header, deadline) != CHANNEL_DONE) {
        end_worker(supervisor, slot, deadline);
    } else if (header.kind == WANTS_JOB) {
        assign(supervisor, slot, next_job(supervisor, slot));
        (void)channel_send(channel, &slot->job, sizeof slot->job); // its death shows when we read
    } else if (header.kind == FINISHED_JOB) {
        supervisor->jobs[slot->job].state = POOL_FINISHED;
        assign(supervisor, slot, NO_JOB);
    } else if (header.kind == RESTART_CLOCK) {
        slot->clock_start = seconds_now();
    } else if (!keep_message(supervisor, slot, header)) {
        // With no room for its message the worker is killed. Otherwise it is already dying.
        end_worker(supervisor, slot, supervisor->jobs[slot->job].messages.failed ? 0 : deadline);
    }
}

static void deliver_messages(Supervisor *supervisor) {
    const ProcessPool *const pool = supervisor->pool;
    for (; supervisor->delivered < pool->job_count; supervisor->delivered++) {
        PoolJob *const job = &supervisor->jobs[supervisor->delivered];
        Header header;
        for (size_t at = 0; at < job->messages.length; at += sizeof header + header.size + 1) {
            memcpy(&header, job->messages.data + at, sizeof header);
            pool->receive(pool->context, supervisor->delivered, (int)header.kind,
                          job->messages.data + at + sizeof header, header.size);
        }
        buffer_release(&job->messages);
        if (job->state == POOL_LOST) {
            pool->lose(pool->context, supervisor->delivered, &job->end, job->seconds);
        } else if (job->state != POOL_FINISHED) {
            return;
        }
    }
}

static void kill_workers(Supervisor *supervisor) {
    for (size_t i = 0; i < supervisor->pool->worker_count; i++) {
        process_release(&supervisor->slots[i].process);
    }
}

// Waits for a message, a deadline or a signal. A signal is held back until the workers are gone.
static void await_event(Supervisor *supervisor) {
    enum { LONGEST_WAIT_SECONDS = 60 };
    const size_t count = supervisor->pool->worker_count;
    double seconds = LONGEST_WAIT_SECONDS;
    for (size_t i = 0; i < count; i++) {
        const Slot *const slot = &supervisor->slots[i];
        supervisor->watched[i] =
            (struct pollfd){slot->process.started ? slot->process.channel : -1, POLLIN, 0};
        seconds = fmin(seconds, deadline_of(supervisor, slot) - seconds_now());
    }
    sigset_t before;
    (void)sigprocmask(SIG_BLOCK, &supervisor->signals, &before);
    if (poll(supervisor->watched, count + 1, (int)ceil(fmax(seconds, 0) * 1000)) > 0 &&
        supervisor->watched[count].revents) {
        kill_workers(supervisor);
    }
    (void)sigprocmask(SIG_SETMASK, &before, NULL);
}

// Those that would end this process now. Returns a descriptor that tells of them, or -1.
static int watch_fatal_signals(sigset_t *signals) {
    static const int numbers[] = {SIGHUP, SIGINT, SIGTERM};
    sigset_t blocked;
    (void)sigprocmask(SIG_BLOCK, NULL, &blocked);
    (void)sigemptyset(signals);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL &&
            !sigismember(&blocked, numbers[i])) {
            (void)sigaddset(signals, numbers[i]);
        }
    }
    const int descriptor = signalfd(-1, signals, SFD_CLOEXEC);
    if (descriptor < 0) {
        (void)sigemptyset(signals);
    }
    return descriptor;
}

static void supervise(Supervisor *supervisor) {
    const ProcessPool *const pool = supervisor->pool;
    const int signals = watch_fatal_signals(&supervisor->signals);
    supervisor->watched[pool->worker_count] = (struct pollfd){signals, POLLIN, 0};
    Error refusal = {""};
    while (start_workers(supervisor, &refusal)) {
        await_event(supervisor);
        for (size_t i = 0; i < pool->worker_count; i++) {
            Slot *const slot = &supervisor->slots[i];
            if (supervisor->watched[i].revents) {
                read_message(supervisor, slot);
            } else if (seconds_now() >= deadline_of(supervisor, slot)) {
                end_worker(supervisor, slot, 0);
            }
        }
        deliver_messages(supervisor);
    }
    if (supervisor->delivered < pool->job_count) {
        supervisor->failed = !FAIL(supervisor->error, "%s", refusal.message);
    }
    if (signals >= 0) {
        (void)close(signals);
    }
}

bool pool_run(const ProcessPool *pool, Error *error) {
    assert(pool->worker_count > 0);
    Supervisor supervisor = {
        .pool = pool,
        .slots = calloc(pool->worker_count, sizeof(Slot)),
        .jobs = calloc(pool->job_count + 1, sizeof(PoolJob)),
        .watched = calloc(pool->worker_count + 1, sizeof(struct pollfd)),
        .error = error,
    };
    const bool allocated = supervisor.slots && supervisor.jobs && supervisor.watched;
    if (allocated) {
        supervise(&supervisor);
    }
    for (size_t i = 0; allocated && i < pool->job_count; i++) {
        buffer_release(&supervisor.jobs[i].messages);
    }
    free(supervisor.watched);
    free(supervisor.jobs);
    free(supervisor.slots);
    return allocated ? !supervisor.failed : FAIL_OUT_OF_MEMORY(error);
}
