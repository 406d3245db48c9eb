// Pictures of what the renderer is doing, made from one measured word a pixel.
#pragma once

#include "stage/stage.h"

// Goldens record these numbers, so a new view goes at the end.
typedef enum {
    VIEW_COLOR,
    VIEW_UV,      // two bytes
    VIEW_DEPTH,   // a float, as are all but the next
    VIEW_OBJECTS, // the index of a drawable
    VIEW_WARP,
    VIEW_LUX,
    VIEW_PIXEL_SIZE, // in millimetres
    VIEW_OVERLAP,

    // These are measured for feeds and maps, and are never shown.
    VIEW_WEIGHT, // the feed's share of the light
    VIEW_U,
    VIEW_V,
} View;

// Where nothing was drawn.
#define MEASURED_NOTHING UINT32_MAX

static inline uint32_t measured_word(Pixel pixel) {
    return pixel.r | (uint32_t)pixel.g << 8 | (uint32_t)pixel.b << 16 | (uint32_t)pixel.a << 24;
}

// Turns the measurements into colours, in place, and appends lines that say how to read them.
void view_paint(View view, const Stage *stage, Image *image, Buffer *legend);
