// A compiled document to the typed structs of one frame.
#pragma once

#include "scene/document.h"

// The key table's defaults, parsed once: an entry for each row.
typedef struct {
    Entry *rows[SECTION_KIND_COUNT];
    uint32_t backdrop_size[2]; // the scene's default size; 0 0 while it is not known
} Defaults;

bool defaults_read(Defaults *defaults, Arena *arena);

// How far the animation has run, from 0 to 1: frame / steps.
typedef struct {
    size_t frame;
    size_t steps;
} FrameTime;

// Reports moving values that are out of range. The scene's arena tells if memory ran short.
void evaluate_document(const Document *document, const Defaults *defaults, FrameTime time,
                       Scene *scene, Diagnostics *diagnostics);
