#include "run/watch.h"

#include <assert.h>

#include "base/watch.h"
#include "run/run.h"

static void add_all(PathList *list, const Names *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        path_list_add(list, paths->items[i]);
    }
}

static void announce(const RunSpec *spec, const RunListener *listener, size_t count) {
    Buffer text = {0};
    if (spec->verbosity != VERBOSITY_QUIET) {
        buffer_printf(&text, "watching %zu file%s; Ctrl-C stops\n", count, PLURAL(count));
    }
    listener_message(listener, &text);
    buffer_release(&text);
}

Status run_watching(const RunSpec *spec, const RunListener *listener) {
    assert(spec->watch);
    Watch watch;
    watch_init(&watch);
    PathList watched = {0};
    do {
        PathList earlier = watched;
        // An error can hide the files that lie behind it.
        if (run_scenes(spec, listener, &watched) >= STATUS_BAD_INPUT) {
            add_all(&watched, &earlier.paths);
        }
        // With no scene found, the folders themselves are all that there is to watch.
        if (watched.paths.count == 0) {
            add_all(&watched, &spec->inputs);
        }
        path_list_release(&earlier);
        announce(spec, listener, watched.paths.count);
    } while (!watched.arena.failed && watch_wait(&watch, &watched.paths));
    listener_error(listener, "out of memory");
    path_list_release(&watched);
    watch_release(&watch);
    return STATUS_BAD_INPUT;
}
