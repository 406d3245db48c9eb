// The scenes or pictures that a run was given, and which of them --only and --shard leave to it.
#pragma once

#include "run/spec.h"

typedef struct {
    const char *path;
    const char *name;     // inside its folder, or the file's own; names its outputs and goldens
    const char *argument; // the file or folder that brought it in
    const char *label;    // names its result: `name`, or its path if another job has that name
    const char *plan;     // the folder of its plan, or NULL
    bool matches;         // --only
    Hash group;           // unless zero, jobs that have the same one run in the same process

    // The scene, if an early read was kept: it is the only one, or came from a pipe.
    Diagnostics *diagnostics; // NULL if it was not kept
    SceneFile *file;
} JobEntry;

// A zeroed JobList is empty.
typedef struct {
    ARRAY(JobEntry) entries;
    ARRAY(JobEntry *) selected;   // those of this shard, in the order of `entries`
    const JobEntry *namesakes[2]; // a pair that match and have one name, if there is any
    bool has_folder;
    Arena arena;
} JobList;

void job_list_release(JobList *list);

// Keeps the three pointers, and takes NULL for a failed allocation. False if memory is short.
bool job_list_add(JobList *list, const char *path, const char *name, const char *argument);

// Applies --only and --shard to a whole list. Fails if nothing matches; a shard may be empty.
bool job_list_select(JobList *list, const RunSpec *spec, Error *error);

// Adds the spec's inputs, each folder as the *.ini files below it, and selects among them.
bool job_list_find_scenes(JobList *list, const RunSpec *spec, Error *error);

// Whether it was given a folder, or more than one file.
bool job_list_is_batch(const JobList *list);

bool job_name_matches(const RunSpec *spec, const char *name);
