// How finely the rasteriser places a vertex.
#pragma once

#include "gpu/resources.h"

// The bits that it keeps below the pixel: from the 4 that OpenGL ES promises to 8, which also
// stands for more.
bool subpixel_bits_find(Resources *resources, unsigned *bits, Error *error);
