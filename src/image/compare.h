// How two pictures of one size differ. Colours are premultiplied by alpha first.
#pragma once

#include "image/image.h"

typedef struct {
    uint8_t tolerance;  // a pixel differs if a channel is off by more than this
    bool loose_edges;   // forgive a pixel that, in both pictures, lies within the range of the
                        // other's 3x3 neighbourhood, widened by the tolerance
    const Box *ignored; // not compared; they lie within the picture, and may overlap
    size_t ignored_count;
} CompareRules;

typedef struct {
    size_t count;      // of pixels that differ; the rest is set only if there are any
    size_t edge_count; // of those, the ones that loose edges would forgive
    Box box;           // round them all
    double mean;       // over the differing pixels, of the channel that is furthest off
    uint8_t largest;   // the difference at the worst pixel
    uint32_t worst_x;
    uint32_t worst_y;
    Pixel worst_expected;
    Pixel worst_actual;
    bool alpha_only; // the straight colours agree wherever both pictures have any
} Difference;

// The largest difference in any channel.
uint8_t compare_pixels(Pixel a, Pixel b);

// `mask` is NULL, or gets a byte per pixel: 0, or how far off a differing pixel is.
Difference compare_images(const Image *expected, const Image *actual, CompareRules rules,
                          uint8_t *mask);

// A pale grey copy of `expected`, with the mask's pixels in colour by how far off they are, and the
// ignored boxes in blue stripes. `mask` may be NULL.
bool compare_draw_difference(const Image *expected, const uint8_t *mask, const Box *ignored,
                             size_t ignored_count, Image *picture, Error *error);
