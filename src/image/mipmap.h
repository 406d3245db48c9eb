// An image and its box-filtered mip levels, ready to upload.
#pragma once

#include "image/image.h"

enum { MIPMAP_MAX_LEVELS = 16 };

typedef struct {
    Image levels[MIPMAP_MAX_LEVELS]; // each side halves, rounding down, until 1x1
    size_t level_count;
    bool opaque;
} Mipmap;

typedef enum { ALPHA_PREMULTIPLIED, ALPHA_STRAIGHT } AlphaForm;

// Takes `image` over as level 0 and leaves it empty, even on failure.
bool mipmap_build(Image *image, bool all_levels, AlphaForm alpha, Mipmap *mipmap, Error *error);
void mipmap_release(Mipmap *mipmap);
