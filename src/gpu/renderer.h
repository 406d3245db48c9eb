// A stage to pixels, in as many tiles as it takes.
#pragma once

#include "gpu/device.h"
#include "stage/views.h"

typedef struct Renderer Renderer;

// The device must be active, and outlive the renderer.
Renderer *renderer_create(Device *device, Error *error);
void renderer_destroy(Renderer *renderer);

// For tests: lowers the sides, in samples, of the largest framebuffer and viewport that it will
// use.
void renderer_limit_tiles(Renderer *renderer, uint32_t tile_side, uint32_t viewport_side);

// Allocates `image`. For any view but VIEW_COLOR it holds measurements, for view_paint().
// False if drawing failed. What is the scene's fault, such as passing this driver's limits, is
// instead reported in `diagnostics`, and leaves the image empty.
bool renderer_draw(Renderer *renderer, Assets *assets, const Stage *stage, View view, Image *image,
                   Diagnostics *diagnostics, Error *error);

// True once the GPU has been reset. Every draw then fails, and only a new device can go on.
bool renderer_is_lost(const Renderer *renderer);

// How finely the driver places a vertex: from 4 to 8 bits below the pixel. The goldens of drivers
// that differ in this can differ along slanted edges.
unsigned renderer_subpixel_bits(const Renderer *renderer);

// Lets go of what has not been drawn for a while.
void renderer_end_frame(Renderer *renderer);
