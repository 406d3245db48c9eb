// Drawing with a user's shader.
#pragma once

#include "gpu/user_program.h"

// Whether this pass draws the drawable with its own shader. The views of real projectors' light
// measure the surface alone, and use the built-in programs.
static inline bool user_shader_applies(const Pass *pass, const Drawable *drawable) {
    return drawable->shading && pass->view <= VIEW_WARP;
}

// Puts the program of drawable `index` in use, and sets all of its uniforms and textures, so that
// nothing is left of an earlier draw. It takes texture units from 0 up. See user_program_get() for
// the results.
bool user_use(const Pass *pass, size_t index, const UserProgram **program, Error *error);

// Whether user_draw_geometry() must draw it, rather than the renderer's own calls.
bool user_draws_itself(const Drawable *drawable);
bool user_draw_geometry(const Pass *pass, const Drawable *drawable, Error *error);
