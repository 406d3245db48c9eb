// A compiled document to the typed structs of one frame.
#pragma once

#include "scene/document.h"

// The table's defaults, read: a setting for each row.
typedef struct {
    Setting *rows[SECTION_KIND_COUNT];
    uint32_t backdrop_size[2]; // the scene's default size; 0 0 while it is not known
} Defaults;

bool defaults_read(Defaults *defaults, Arena *arena);

// The time is frame / steps.
typedef struct {
    size_t frame;
    size_t steps;
} Moment;

// Reports moving values that are out of range. The scene's arena tells if memory ran short.
void evaluate_document(const Document *document, const Defaults *defaults, Moment moment,
                       Scene *scene, Diagnostics *diagnostics);
