// What one pass over a stage needs: one view of it, in one tile.
#pragma once

#include "gpu/resources.h"
#include "stage/shader_values.h"

typedef struct {
    Resources *resources;
    Cache *user_programs;
    const Stage *stage;
    View view;
    Projection projection;
    const ProjectorTable *table; // NULL if every object's projectors can be bound
    const Occluders *occluders;  // NULL if nothing casts shadows
    uint8_t steps_per_turn_bits; // see shaders/shadow.glsl
    bool marks_overruns;         // the framebuffer has a second target for that

    uint32_t samples_per_pixel; // along each side
    uint32_t samples[2];        // the whole picture's width and height
    uint32_t corner[2];         // the framebuffer's top-left sample in the whole picture
    Window window;
    Diagnostics *diagnostics; // for what is the scene's fault rather than the driver's
} Pass;

// Whether the drawable is blended over what is there, rather than replacing it.
static inline bool pass_blends(const Pass *pass, const Drawable *drawable) {
    return pass->view == VIEW_COLOR &&
           (drawable->shading ? drawable->shading->alpha != SHADER_ALPHA_OPAQUE
                              : drawable_is_translucent(drawable));
}
