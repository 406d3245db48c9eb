// Runs the selected jobs of a list in worker processes, one for each core, and gathers their
// results in order. A job that crashes, or passes the spec's timeout, gets an error as its result.
#pragma once

#include "run/listener.h"

typedef struct BatchWorker BatchWorker;

typedef struct {
    const RunSpec *spec;
    const RunListener *listener;
    const JobList *list;
    size_t most_workers;
    void *context;

    // Runs in each worker, on its own copy of the caller's memory. It calls batch_next() and
    // batch_submit() in turn, at least once. If it stops early, a new worker goes on.
    void (*serve)(void *context, BatchWorker *worker);
} Batch;

// Adds the results to `run`, writes the reports, and tells the listener of each step. Call it while
// the process has only one thread.
Status batch_run(const Batch *batch, RunResult *run);

// The rest is for workers. Begins the next job and its result. NULL if none is left.
JobEntry *batch_next(BatchWorker *worker, SceneResult *result);

// Sets the verdict, and hands over the result and its messages. Releases both arguments.
void batch_submit(BatchWorker *worker, SceneResult *result, Diagnostics *diagnostics);

// Passes on `driver`, `message` and `progress`, the only callbacks that a job may use.
const RunListener *batch_listener(const BatchWorker *worker);
