#include "run/batch.h"

#include <signal.h>
#include <string.h>

#include "base/clock.h"
#include "base/workers.h"
#include "run/process_pool.h"
#include "run/reports.h"
#include "verify/result_json.h"

typedef enum { SENT_DRIVER, SENT_NO_DRIVER, SENT_MESSAGE, SENT_PROGRESS, SENT_RESULT } SentKind;

typedef struct {
    const Batch *batch;
    RunResult *run;
    bool has_told_of_driver;
} Collector;

struct BatchWorker {
    const Collector *collector;
    PoolWorker *pool;
    RunListener listener;
    double start;
};

static SceneResult begin_result(const JobList *list, const JobEntry *entry) {
    return (SceneResult){
        .name = entry->label, .path = entry->path, .index = (size_t)(entry - list->entries.items)};
}

static void send_text(const BatchWorker *worker, SentKind kind, const char *text) {
    pool_send(worker->pool, (int)kind, text, strlen(text));
}

// The driver's start is no fault of the scene that happens to come first.
static void forward_driver(void *context, const char *name, const char *failure) {
    const BatchWorker *const worker = context;
    send_text(worker, name ? SENT_DRIVER : SENT_NO_DRIVER, name ? name : failure);
    pool_restart_clock(worker->pool);
}

static void forward_message(void *context, const char *lines) {
    send_text(context, SENT_MESSAGE, lines);
}

static void forward_progress(void *context, const char *name, Progress progress) {
    (void)name;
    const BatchWorker *const worker = context;
    pool_send(worker->pool, SENT_PROGRESS, &progress, sizeof progress);
}

static void serve(void *context, PoolWorker *pool) {
    BatchWorker worker = {.collector = context, .pool = pool};
    worker.listener = (RunListener){.context = &worker,
                                    .driver = forward_driver,
                                    .message = forward_message,
                                    .progress = forward_progress};
    const Batch *const batch = worker.collector->batch;
    batch->serve(batch->context, &worker);
}

const RunListener *batch_listener(const BatchWorker *worker) {
    return &worker->listener;
}

JobEntry *batch_next(BatchWorker *worker, SceneResult *result) {
    const JobList *const list = worker->collector->batch->list;
    size_t job = 0;
    if (!pool_take_job(worker->pool, &job)) {
        return NULL;
    }
    worker->start = seconds_now();
    *result = begin_result(list, list->selected.items[job]);
    return list->selected.items[job];
}

// Sets the verdict and the commands to try next, and tells `listener` the messages.
static void finish_result(const Batch *batch, const RunListener *listener, SceneResult *result,
                          Diagnostics *diagnostics) {
    const JobEntry *const entry = &batch->list->entries.items[result->index];
    const RunListener *const caller = batch->listener;
    scene_result_set_verdict(result, diagnostics);
    if (!verdict_is_pass(result->verdict)) {
        result->rerun_command =
            arena_adopt(&result->arena, caller->command(caller->context, entry, false));
    }
    if (scene_result_can_be_accepted(result)) {
        result->accept_command =
            arena_adopt(&result->arena, caller->command(caller->context, entry, true));
    }
    listener_diagnostics(listener, batch->spec->verbosity, diagnostics);
    diagnostics_release(diagnostics);
}

void batch_submit(BatchWorker *worker, SceneResult *result, Diagnostics *diagnostics) {
    result->seconds = seconds_now() - worker->start;
    finish_result(worker->collector->batch, &worker->listener, result, diagnostics);
    Buffer text = {0};
    scene_result_serialize(result, &text);
    pool_send(worker->pool, SENT_RESULT, text.data, text.failed ? 0 : text.length);
    pool_finish_job(worker->pool);
    buffer_release(&text);
    scene_result_release(result);
}

// Takes the result over. There is room for one from each job.
static void collect(Collector *collector, const SceneResult *result) {
    const RunListener *const listener = collector->batch->listener;
    listener->result(listener->context, result);
    status_raise(&collector->run->status, result->status);
    collector->run->scenes.items[collector->run->scenes.count++] = *result;
}

static void collect_error(Collector *collector, size_t job, const Error *error, double seconds) {
    const Batch *const batch = collector->batch;
    SceneResult result = begin_result(batch->list, batch->list->selected.items[job]);
    result.seconds = seconds;
    Diagnostics diagnostics = {0};
    scene_result_fail(&result, STATUS_BAD_INPUT, error->message, &diagnostics);
    finish_result(batch, batch->listener, &result, &diagnostics);
    collect(collector, &result);
}

static void receive_result(Collector *collector, size_t job, const char *json, size_t size) {
    SceneResult result = {0};
    Error error;
    if ((size > 0 || FAIL_OUT_OF_MEMORY(&error)) &&
        scene_result_deserialize(json, size, &result, &error)) {
        collect(collector, &result);
    } else {
        scene_result_release(&result);
        collect_error(collector, job, &error, 0);
    }
}

static void receive_driver(Collector *collector, const char *name, const char *failure) {
    const RunListener *const listener = collector->batch->listener;
    if (name && !collector->run->driver) {
        collector->run->driver = arena_printf(&collector->run->arena, "%s", name);
    }
    if (!collector->has_told_of_driver) {
        collector->has_told_of_driver = true;
        listener->driver(listener->context, name, failure);
    }
}

static void receive(void *context, size_t job, int kind, const char *data, size_t size) {
    Collector *const collector = context;
    const RunListener *const listener = collector->batch->listener;
    const JobList *const list = collector->batch->list;
    Progress progress;
    switch ((SentKind)kind) {
    case SENT_DRIVER:
        receive_driver(collector, data, NULL);
        break;
    case SENT_NO_DRIVER:
        receive_driver(collector, NULL, data);
        break;
    case SENT_MESSAGE:
        listener->message(listener->context, data);
        break;
    case SENT_PROGRESS:
        memcpy(&progress, data, sizeof progress);
        progress.scene = job;
        progress.scene_count = list->selected.count;
        listener->progress(listener->context, list->selected.items[job]->label, progress);
        break;
    case SENT_RESULT:
        receive_result(collector, job, data, size);
        break;
    }
}

static void lose(void *context, size_t job, const ProcessEnd *end, double seconds) {
    Collector *const collector = context;
    const RunSpec *const spec = collector->batch->spec;
    if (collector->run->scenes.count > job) {
        return; // its result came just in time
    }
    Error error;
    if (end->kind == PROCESS_TIMED_OUT && spec->timeout > 0) {
        error_format(&error, "timed out: it took longer than the %g second%s of --timeout",
                     spec->timeout, PLURAL(spec->timeout));
    } else if (end->kind == PROCESS_SIGNALED && end->code == SIGKILL) {
        error_format(&error, "its process %s; the system may be out of memory", end->phrase);
    } else {
        error_format(&error, "crashed%s: its process %s",
                     spec->mode == RUN_DRAW ? ", most likely in the GL driver" : "", end->phrase);
    }
    collect_error(collector, job, &error, seconds);
}

static Hash group_of(void *context, size_t job) {
    const Collector *const collector = context;
    return collector->batch->list->selected.items[job]->group;
}

static Shard shard_of(const RunSpec *spec, const JobList *list) {
    uint64_t run = 0; // a sum, since each shard may name the scenes in another order
    for (size_t i = 0; i < list->entries.count; i++) {
        const JobEntry *const entry = &list->entries.items[i];
        run += entry->matches ? hash_text((Hash){0}, entry->name).low : 0;
    }
    return (Shard){spec->shard, MAX(spec->shard_count, 1), run};
}

Status batch_run(const Batch *batch, RunResult *run) {
    const double start = seconds_now();
    const size_t count = batch->list->selected.count;
    Collector collector = {batch, run};
    const ProcessPool pool = {.job_count = count,
                              .worker_count = MIN(workers_available_cores(), batch->most_workers),
                              .timeout = batch->spec->timeout,
                              .context = &collector,
                              .group = group_of,
                              .serve = serve,
                              .receive = receive,
                              .lose = lose};
    batch->listener->started(batch->listener->context, job_list_is_batch(batch->list));
    Error error;
    if (!(ARRAY_RESERVE(&run->scenes, count) || FAIL_OUT_OF_MEMORY(&error)) ||
        !pool_run(&pool, &error)) {
        listener_error(batch->listener, "%s", error.message);
        status_raise(&run->status, STATUS_BAD_INPUT);
    }
    run->version = batch->spec->version;
    run->seconds = seconds_now() - start;
    run->shard = shard_of(batch->spec, batch->list);
    return reports_finish_run(batch->spec, batch->listener, run);
}
