// Makes the built-in look ready to draw with: its program, its uniforms and its textures.
#pragma once

#include "gpu/pass.h"

// What is set already, as neighbouring drawables tend to be alike. To start, or after other
// programs or textures were bound, zero all but `pass`.
typedef struct {
    const Pass *pass;
    const Program *program;
    Variant variant;
    const Drawable *drawable;
    ProjectorSet projectors;
} BuiltinShading;

bool shading_use_drawable(BuiltinShading *shading, const Drawable *drawable, Error *error);
bool shading_use_backdrop(BuiltinShading *shading, Error *error);
