// Waits until one of a set of files is saved. It looks at the files by name, again and again, so
// it also sees saving by rename, a file that appears or goes, and files on a shared mount.
#pragma once

#include <time.h>

#include "base/array.h"
#include "base/hash_map.h"

typedef struct {
    struct timespec run_start;
    HashMap known; // each path of the last wait, and each with the state that it had at its end
} Watch;

// Call it before the first run.
void watch_init(Watch *watch);
void watch_release(Watch *watch);

// Returns once one of `paths` differs from what the run before this call saw, and the writing has
// stopped. So a save during that run counts. False if memory is short.
bool watch_wait(Watch *watch, const Names *paths);
