// Textures together with how they are read.
#pragma once

#include "stage/textures.h"

typedef enum { MIP_LINEAR, MIP_NEAREST, MIP_NONE } MipFilter;

typedef struct {
    const TextureImage *image; // NULL: none
    Filter filter;             // when magnified
    Filter min_filter;
    MipFilter mip_filter;
    Wrap wrap[2]; // never WRAP_AUTO, once it is on a drawable or a beam
    Location where;
} Sampling;

// These two leave the image to the caller.
Sampling sampling_of_texture(const Texture *texture);
Sampling sampling_of_map(const ModelMap *map, Location where);

Sampling sampling_clamped(Sampling sampling);
