// Holding a picture against its golden, and replacing the golden.
#pragma once

#include "verify/provenance.h"

typedef struct {
    const char *path;
    size_t frame;
    const Test *test;
    Provenance provenance;
    bool update; // replace it if the check fails
} Golden;

// If it fails, `other_owner` is the scene whose golden this really is, or NULL.
Finding golden_check(const Golden *golden, const Image *picture, const char **other_owner,
                     Arena *arena);

bool golden_write(const Golden *golden, const Image *picture, Error *error);

// Whether that frame has a golden.
bool golden_covers_frame(const Scene *scene, size_t frame);
