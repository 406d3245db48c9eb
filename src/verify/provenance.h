// How a golden was made, kept in its PNG's text chunks. That explains a failure, but never decides
// whether there is one.
#pragma once

#include "verify/finding.h"

typedef struct {
    const char *program; // name and version
    const char *driver;
    unsigned subpixel_bits; // how finely that driver places a vertex
    const char *source;     // the scene's path; NULL if it is no file
    bool has_view;          // or feed, which then counts among the scene's values
    Hash scene;             // of its values
    Hash files;             // of its textures and models
    Hash shaders;           // of its shaders, with their includes; zero if it has none
} Provenance;

// Appends the picture as a PNG that records this. `golden` is the path that it will have.
bool provenance_encode(const Provenance *provenance, const char *golden, const Image *picture,
                       Buffer *png, Error *error);

// Adds the causes that the text chunks in `png`, the golden's content, can tell. If another scene
// made the golden and that scene is still there, returns its path; else NULL.
const char *provenance_explain(const Provenance *provenance, const char *golden, const Buffer *png,
                               Finding *finding);
