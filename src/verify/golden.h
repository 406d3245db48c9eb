// Comparing a picture with its golden, and replacing the golden.
#pragma once

#include "verify/provenance.h"

typedef struct {
    const char *path;
    size_t frame;
    const Test *test;
    Provenance provenance; // of a picture that was drawn
    bool update;           // replace it if the check fails

    // For a picture that another program made, the bytes of its file; else NULL. Such a golden is
    // an exact copy of that file, and so records no provenance.
    const Buffer *picture_file;

    const char *difference_path; // where to draw the difference, pass or fail; or NULL
} Golden;

// If the check fails and another scene made the golden, `other_owner` is its path; else NULL.
Finding golden_check(const Golden *golden, const Image *picture, const char **other_owner,
                     Arena *arena);

// The failed check of a golden whose picture, at that path, was not made.
Finding golden_lacks_picture(const Golden *golden, const char *picture, Arena *arena);

bool golden_write(const Golden *golden, const Image *picture, Error *error);

// Whether that frame has a golden.
bool golden_covers_frame(const Scene *scene, size_t frame);
