// A plain description of a run: what to read, what to do with it and where the results go.
#pragma once

#include "base/folder.h"
#include "gpu/device.h"
#include "scene/scene_file.h"
#include "stage/views.h"

typedef enum {
    RUN_DRAW,
    RUN_CHECK,   // read and validate scenes, with no GL
    RUN_COMPARE, // the inputs are two pictures or two folders of them
    RUN_MERGE,   // the inputs are JSON reports
} RunMode;

typedef enum { VERBOSITY_NORMAL, VERBOSITY_QUIET, VERBOSITY_VERBOSE } Verbosity;

// Text that is not given is NULL, and any other field that is zero has its default.
typedef struct {
    RunMode mode;
    Verbosity verbosity;
    const char *version; // of the program, for goldens and reports
    DeviceChoice device;
    double timeout; // seconds for each scene

    // What to read.
    Names inputs;
    const char *only; // a glob of names
    size_t shard;     // from 0
    size_t shard_count;

    // What to show of each scene.
    Names overrides; // each "kind.key=value" or "kind.name.key=value"
    const char *size;
    const char *feed; // a projector's name
    size_t frame;     // if `one_frame`
    View view;
    bool one_frame;

    bool watch;
    bool update;

    // Where the results go.
    const char *output;
    const char *plan;   // a folder
    const char *golden; // a folder
    const char *report; // a folder
    const char *junit;
    const char *json;
} RunSpec;

// `path` may be NULL, for the overrides alone.
static inline SceneRequest spec_scene_request(const RunSpec *spec, const char *path) {
    return (SceneRequest){.path = path,
                          .overrides = spec->overrides.items,
                          .override_count = spec->overrides.count,
                          .size = spec->size};
}

static inline bool spec_takes_frame(const RunSpec *spec, size_t frame) {
    return !spec->one_frame || frame == spec->frame;
}
