// How a golden came to be, as notes in the PNG. They explain a difference and never decide one.
#pragma once

#include "image/png_text.h"
#include "verify/finding.h"

typedef struct {
    const char *program; // name and version
    const char *driver;
    const char *source; // the scene's path; NULL if it is no file
    Hash scene;         // of its values
    Hash files;         // of its textures and models
    Hash shaders;       // of its shaders, with their includes; zero if it has none
} Provenance;

// False if memory is short.
bool provenance_write(const Provenance *provenance, const char *golden, PngText *notes);

// Adds what the notes can say of why the picture is not the golden's.
void provenance_explain(const Provenance *provenance, const PngText *notes, Finding *finding);

// The path of the scene that made the golden, if that is another one and is still there.
const char *provenance_other_owner(const Provenance *provenance, const char *golden,
                                   const PngText *notes, Arena *arena);
