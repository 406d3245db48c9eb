// Drawing a stage into the bound framebuffer.
#pragma once

#include "gpu/resources.h"

typedef struct {
    Resources *resources;
    const Stage *stage;
    const Occluders *occluders; // NULL if nothing casts shadows
    View view;
    uint32_t samples_per_pixel; // along each side
    uint32_t samples[2];        // the whole picture's width and height
    uint32_t corner[2];         // the framebuffer's top-left sample in the whole picture
    Window window;
    Diagnostics *diagnostics; // for what is the scene's fault rather than the driver's
} Pass;

bool pass_draw(const Pass *pass, Error *error);
