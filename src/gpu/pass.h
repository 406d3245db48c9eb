// Drawing a stage into the bound framebuffer.
#pragma once

#include "gpu/resources.h"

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

bool pass_draw(const Pass *pass, Error *error);

// Whether the drawable is blended over what is there, rather than replacing it.
bool pass_blends(const Pass *pass, const Drawable *drawable);
