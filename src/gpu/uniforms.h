// The scene's numbers in the form that the shaders want. The program must be in use.
#pragma once

#include "gpu/programs.h"

void uniforms_set_stage(const Gl *gl, const Program *program, const Stage *stage);
void uniforms_set_drawable(const Gl *gl, const Program *program, const Drawable *drawable,
                           size_t index);
