#include "base/workers.h"

#include <assert.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

#include "base/file.h"

struct Workers {
    pthread_mutex_t lock;
    pthread_cond_t queued;
    pthread_cond_t finished;
    Job *queue;
    bool stopping;
    size_t count;
    pthread_t threads[];
};

// cpu.max holds "QUOTA PERIOD", or "max PERIOD" when there is no quota.
static size_t cores_within_quota(size_t cores) {
    Buffer text = {0};
    Error ignored;
    if (file_read("/sys/fs/cgroup/cpu.max", 4096, &text, &ignored)) {
        char *rest = NULL;
        const size_t quota = strtoul(buffer_text(&text), &rest, 10);
        const size_t period = strtoul(rest, NULL, 10);
        if (quota > 0 && period > 0) {
            cores = MIN(cores, (quota + period - 1) / period);
        }
    }
    buffer_release(&text);
    return cores;
}

size_t workers_available_cores(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
        return 1;
    }
    return cores_within_quota((size_t)CPU_COUNT(&allowed));
}

// The link that points at `job`; for NULL, the end of the queue.
static Job **link_to(Workers *workers, const Job *job) {
    Job **link = &workers->queue;
    while (*link != job) {
        link = &(*link)->next;
    }
    return link;
}

// Entered and left with the lock held.
static void run_queued(Workers *workers, Job *job) {
    *link_to(workers, job) = job->next;
    job->state = JOB_RUNNING;
    pthread_mutex_unlock(&workers->lock);
    job->run(job->argument);
    pthread_mutex_lock(&workers->lock);
    job->state = JOB_IDLE;
    pthread_cond_broadcast(&workers->finished);
}

static void *serve(void *argument) {
    Workers *const workers = argument;
    pthread_mutex_lock(&workers->lock);
    while (workers->queue || !workers->stopping) {
        if (workers->queue) {
            run_queued(workers, workers->queue);
        } else {
            pthread_cond_wait(&workers->queued, &workers->lock);
        }
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

Workers *workers_create(size_t count) {
    Workers *const workers = calloc(1, sizeof *workers + count * sizeof(pthread_t));
    if (!workers) {
        return NULL;
    }
    workers->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    workers->queued = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    workers->finished = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    while (workers->count < count &&
           pthread_create(&workers->threads[workers->count], NULL, serve, workers) == 0) {
        workers->count++;
    }
    return workers;
}

void workers_destroy(Workers *workers) {
    if (!workers) {
        return;
    }
    pthread_mutex_lock(&workers->lock);
    workers->stopping = true;
    pthread_cond_broadcast(&workers->queued);
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->count; i++) {
        pthread_join(workers->threads[i], NULL);
    }
    free(workers);
}

size_t workers_count(const Workers *workers) {
    return workers ? workers->count : 0;
}

void workers_submit(Workers *workers, Job *job) {
    assert(job->run);
    if (workers_count(workers) == 0) {
        job->run(job->argument);
        job->state = JOB_IDLE;
        return;
    }
    pthread_mutex_lock(&workers->lock);
    job->state = JOB_QUEUED;
    job->next = NULL;
    *link_to(workers, NULL) = job;
    pthread_cond_signal(&workers->queued);
    pthread_mutex_unlock(&workers->lock);
}

void workers_wait(Workers *workers, Job *job) {
    if (!workers) {
        return;
    }
    pthread_mutex_lock(&workers->lock);
    if (job->state == JOB_QUEUED) {
        run_queued(workers, job);
    }
    while (job->state != JOB_IDLE) {
        pthread_cond_wait(&workers->finished, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
}
