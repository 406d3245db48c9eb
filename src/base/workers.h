// A pool of threads. NULL is a valid pool, which runs each job in the thread that submits it.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { JOB_IDLE, JOB_QUEUED, JOB_RUNNING } JobState;

// The caller owns a job, fills its first two fields, and keeps it until it has waited for it.
typedef struct Job {
    void (*run)(void *argument);
    void *argument;

    JobState state;
    struct Job *next;
} Job;

typedef struct Workers Workers;

// The cores that this process may use, by its affinity and its control group's quota.
size_t workers_available_cores(void);

// Starts as many of `count` threads as the system allows.
Workers *workers_create(size_t count);
void workers_destroy(Workers *workers);
size_t workers_count(const Workers *workers);

void workers_submit(Workers *workers, Job *job);

// Runs the job here if no thread has begun it, so a job may itself submit and wait.
void workers_wait(Workers *workers, Job *job);
