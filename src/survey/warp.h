// A projector's warp: where in the surface's texture each of its pixels lands.
#pragma once

#include "survey/blend.h"

// Views of one feed.
typedef struct {
    const Stage *feed;
    const BlendMap *blend;
    Image u;
    Image v;
    Image objects;
} Warp;

// Appends a PFM of u, v and `third`. All three are NaN where the pixel does not land.
bool warp_encode_pfm(const Warp *warp, float third, Buffer *out, Error *error);

// The picture that ffmpeg's remap filter is to be given.
typedef struct {
    const TextureImage *image; // NULL if the projector lands on no texture
    const Texture *texture;    // NULL also for a model's own
    uint32_t size[2];
} RemapSource;

// The texture that most of the pixels land on. With none, a picture of the projector's resolution.
// False if memory is short.
bool warp_find_source(const Warp *warp, RemapSource *source);

// Appends remap's x map, for axis 0, or its y map. Pixels that land elsewhere are out of range.
bool warp_encode_remap(const Warp *warp, const RemapSource *source, size_t axis, Buffer *out,
                       Error *error);
