// The colour scales of the views, for the pictures and for the colour bars that explain them.
#pragma once

#include "image/image.h"

// A surface that no projector reaches.
#define LEGEND_UNREACHED ((Pixel){84, 84, 84, 255})

enum { LEGEND_MOST_OVERLAP = 4 };

typedef struct {
    double least; // of the measurements above 0; both are 0 if there are none
    double most;
    double top; // a round number that nearly all of them are below
} Scale;

// `measured` holds a float for each pixel.
Scale legend_scale(const Image *measured);

// From dark blue at 0 through red to pale yellow at 1 or more.
Pixel legend_heat(double share);

Pixel legend_overlap(size_t projector_count);
