#include "base/watch.h"

#include <poll.h>
#include <sys/stat.h>

enum { INTERVAL_MS = 50, FILES_PER_MS = 20 };

// A hash of the path and of all that a save changes. A missing file has a state too.
static Hash state_of(const char *path, struct timespec *changed) {
    struct stat status;
    if (stat(path, &status) != 0) {
        status = (struct stat){0};
    }
    *changed = status.st_ctim;
    const int64_t facts[] = {(int64_t)status.st_ino, status.st_size, status.st_ctim.tv_sec,
                             status.st_ctim.tv_nsec};
    return hash_bytes(hash_text((Hash){0}, path), facts, sizeof facts);
}

static Hash state_of_all(const Names *paths) {
    Hash all = {0};
    for (size_t i = 0; i < paths->count; i++) {
        all = hash_combine(all, state_of(paths->items[i], &(struct timespec){0}));
    }
    return all;
}

// A file that is new to the watch has no earlier state, so its time must tell.
static bool changed_during_run(const Watch *watch, const char *path) {
    struct timespec changed;
    const Hash state = state_of(path, &changed);
    if (hash_map_get(&watch->known, hash_text((Hash){0}, path), NULL)) {
        return !hash_map_get(&watch->known, state, NULL);
    }
    const struct timespec start = watch->run_start;
    return changed.tv_sec != start.tv_sec ? changed.tv_sec > start.tv_sec
                                          : changed.tv_nsec >= start.tv_nsec;
}

// Files get their times from the coarse clock.
static void mark_start(Watch *watch) {
    (void)clock_gettime(CLOCK_REALTIME_COARSE, &watch->run_start);
}

static bool remember(Watch *watch, const Names *paths) {
    mark_start(watch);
    hash_map_clear(&watch->known);
    bool done = true;
    for (size_t i = 0; done && i < paths->count; i++) {
        const char *const path = paths->items[i];
        done = hash_map_put(&watch->known, hash_text((Hash){0}, path), 0) &&
               hash_map_put(&watch->known, state_of(path, &(struct timespec){0}), 0);
    }
    return done;
}

void watch_init(Watch *watch) {
    *watch = (Watch){0};
    mark_start(watch);
}

void watch_release(Watch *watch) {
    hash_map_release(&watch->known);
}

bool watch_wait(Watch *watch, const Names *paths) {
    Hash before = state_of_all(paths);
    bool saved = false;
    for (size_t i = 0; !saved && i < paths->count; i++) {
        saved = changed_during_run(watch, paths->items[i]);
    }
    for (;;) {
        (void)poll(NULL, 0, INTERVAL_MS + (int)(paths->count / FILES_PER_MS));
        const Hash now = state_of_all(paths);
        const bool still = hash_equal(now, before);
        if (saved && still) {
            return remember(watch, paths);
        }
        saved = saved || !still;
        before = now;
    }
}
