// Draws a pass in as many tiles as the driver's limits take, and reads them back into one image.
#pragma once

#include "gpu/pass.h"

// In samples.
typedef struct {
    uint32_t framebuffer_side;
    uint32_t viewport_side;
} TileLimits;

// Sets the pass's corner and window for each tile. `image` has the scene's size. It is left
// unfinished if the pass reports an error in its diagnostics.
bool tiles_draw(Pass *pass, TileLimits limits, bool sixteen_bit, Image *image, Error *error);
