// Pictures of what the renderer is doing, made from one measured word a pixel.
#pragma once

#include "stage/measured.h"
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

// Turns the measurements into colours, in place, and appends lines that say how to read them.
void view_paint(View view, const Stage *stage, Image *image, Buffer *legend);

// The same as numbers: three from 0 to 1 for each pixel of VIEW_COLOR, and one for any other view
// but VIEW_UV. An object's number is its place in the scene, from 0.
void view_numbers(View view, const Stage *stage, const Image *image, float *values);

// False, with an error that names the key to add, if the scene has nothing for the view to show.
bool view_check(View view, const Scene *scene, Diagnostics *diagnostics);

// The same for what needs a real projector. `purpose` is the subject of the message.
bool require_real_projector(const char *purpose, const Scene *scene, Diagnostics *diagnostics);
