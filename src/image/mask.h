// Transparency that comes as a separate image, as a model's alpha map does.
#pragma once

#include "image/image.h"

// Multiplies the image's alpha by the mask's, or by its grey if the mask is opaque all over. Where
// their sizes differ, the smaller is enlarged.
bool image_apply_mask(Image *image, const Image *mask, Error *error);
