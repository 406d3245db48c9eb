// Values that name other sections, resolved to indices.
#pragma once

#include "scene/document.h"

typedef struct {
    Document *document;
    HashMap implied; // the textures and shaders that were named by a pattern or a path alone
    Diagnostics *diagnostics;
} References;

bool texture_is_pattern(const char *name);

// Fills the entry's value. It may add a texture or shader section to the document.
bool references_resolve(References *references, Entry *entry);
