// A [shader]'s keys, and its variables' conventional names, to values.
#pragma once

#include "stage/shader_values.h"

// Fills `shading->values`, all but the textures' samplings, and reports keys that do not fit.
void shading_read_keys(Shading *shading, const Scene *scene, Arena *arena,
                       Diagnostics *diagnostics);
