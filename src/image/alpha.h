// Alpha arithmetic on runs of pixels, private to this folder.
#pragma once

#include "image/image.h"

// value * alpha / 255, rounded. Sixteen bits are enough, which doubles the lanes of a vector.
static inline uint8_t alpha_multiply(uint8_t value, uint8_t alpha) {
    const uint16_t product = (uint16_t)(value * alpha + 128);
    return (uint8_t)((uint16_t)(product + (product >> 8)) >> 8);
}

static inline Pixel alpha_premultiplied(Pixel pixel) {
    return (Pixel){alpha_multiply(pixel.r, pixel.a), alpha_multiply(pixel.g, pixel.a),
                   alpha_multiply(pixel.b, pixel.a), pixel.a};
}

bool alpha_all_opaque(const Pixel *pixels, size_t count);
void alpha_premultiply(Pixel *pixels, size_t count);
