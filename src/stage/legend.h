// The colour scales of the views, for the pictures and for the colour bars that explain them.
#pragma once

#include "image/image.h"

// A surface that no projector reaches.
#define LEGEND_UNREACHED ((Pixel){84, 84, 84, 255})

enum { LEGEND_MOST_OVERLAP = 4 };

// A round number that nearly all the floats of a measured view are below; 0 if none is above 0.
double legend_top(const Image *measured);

// From dark blue at 0 through red to pale yellow at 1 or more.
Pixel legend_heat(double share);

Pixel legend_overlap(size_t projector_count);
