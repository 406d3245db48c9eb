// Which scene to read, and what the command line changes in it.
#pragma once

#include <stddef.h>

typedef struct {
    const char *path; // a scene, shader or model; "-" is standard input, NULL an empty scene
    const char *const *overrides; // "kind.key=value" or "kind.name.key=value"
    size_t override_count;
    const char *size; // "WxH", or NULL
} SceneRequest;
