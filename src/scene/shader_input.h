// The keys that a [shader] names freely, to set its uniforms and attributes.
#pragma once

#include "scene/references.h"

// Makes the key for a name such as u_speed, lights[0].color or uniform.alpha. NULL after an error.
const Key *shader_input_key(Span word, Location where, Arena *arena, Diagnostics *diagnostics);

// The name of the GLSL variable that such a key sets.
const char *shader_input_name(const Key *key);

// Reads the entry's text as every type that fits. Malformed numbers or colours are reported.
void shader_input_read(Entry *entry, References *references);
