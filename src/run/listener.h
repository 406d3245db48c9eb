// How the engine, which never prints, tells its caller what happens. The calls come on the caller's
// own thread, scene by scene in the order of the list, however many scenes run at once.
#pragma once

#include "run/job_list.h"
#include "verify/result.h"

typedef struct {
    size_t scene; // from 0
    size_t scene_count;
    size_t frame;
    size_t frame_count;
} Progress;

// Every callback must be set.
typedef struct {
    void *context;

    // Before the first scene. A batch is a folder or several files, rather than one file.
    void (*started)(void *context, bool is_batch);

    // Once, when drawing first needs GL. If there is none, `name` is NULL and `failure` says why.
    void (*driver)(void *context, const char *name, const char *failure);

    // Errors, warnings and legends, as whole lines.
    void (*message)(void *context, const char *lines);

    void (*progress)(void *context, const char *name, Progress progress);
    void (*result)(void *context, const SceneResult *result);

    // After the reports are written. A run that cannot start ends with a message instead.
    void (*finished)(void *context, const RunResult *run);

    // For the reports: a shell command that runs this one job again, or that accepts its picture as
    // the golden. The engine frees it. NULL if memory is short.
    char *(*command)(void *context, const JobEntry *entry, bool accepts);
} RunListener;

// An empty text is not passed on.
void listener_message(const RunListener *listener, const Buffer *lines);

// For an error that belongs to no file.
void listener_error(const RunListener *listener, const char *format, ...) PRINTF_LIKE(2, 3);

// A quiet run gets only the errors.
void listener_diagnostics(const RunListener *listener, Verbosity verbosity,
                          const Diagnostics *diagnostics);
