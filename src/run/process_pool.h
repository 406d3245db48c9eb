// Numbered jobs, shared out among worker processes. A job that crashes or hangs takes only its own
// worker with it, and a new worker goes on. What jobs send reaches the parent in the jobs' order.
#pragma once

#include "base/hash.h"
#include "base/process.h"

typedef struct PoolWorker PoolWorker;

typedef struct {
    size_t job_count;
    size_t worker_count;
    double timeout; // seconds for each job; 0 for no limit
    void *context;

    // In the parent. Jobs of one group run in one worker; a zero hash is no group.
    Hash (*group)(void *context, size_t job);

    // In a worker: takes and finishes jobs, at least one. If it returns while jobs are left,
    // another worker is started.
    void (*serve)(void *context, PoolWorker *worker);

    // In the parent: each message of a job. A NUL follows the data, which may be unaligned.
    void (*receive)(void *context, size_t job, int kind, const char *data, size_t size);

    // In the parent: the job's worker ended before the job was finished.
    void (*lose)(void *context, size_t job, const ProcessEnd *end, double seconds);
} ProcessPool;

// Returns when all workers have ended; SIGINT, SIGTERM and SIGHUP end them before they end the
// caller. The process must have no other thread and no GL context. Fails if a job could not be
// run at all, or if a worker failed between jobs.
bool pool_run(const ProcessPool *pool, Error *error);

// The rest is for workers. False if no job is left.
bool pool_take_job(PoolWorker *worker, size_t *job);
void pool_finish_job(PoolWorker *worker);

// `kind` is the caller's own, and must not be negative.
void pool_send(PoolWorker *worker, int kind, const void *data, size_t size);

// The time that the job has taken so far does not count towards its timeout.
void pool_restart_clock(PoolWorker *worker);
