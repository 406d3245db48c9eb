// Pixels in memory: 8-bit RGBA, top row first, rows packed. Alpha is straight unless a function
// says otherwise. A zeroed Image is empty.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/hash.h"

enum { IMAGE_MAX_SIDE = 65535, IMAGE_MAX_PIXELS = 1 << 28 };

typedef struct {
    uint8_t r, g, b, a;
} Pixel;

typedef struct {
    uint32_t width;
    uint32_t height;
    Pixel *pixels;
} Image;

typedef struct {
    uint32_t x, y, width, height;
} Box;

// Fails past `max_side` or the limits above, and names the limit.
bool image_check_size(uint32_t width, uint32_t height, uint32_t max_side, Error *error);

// The pixels are not initialised. Fails past the limits above, and names them.
bool image_allocate(Image *image, uint32_t width, uint32_t height, Error *error);
void image_release(Image *image);

static inline size_t image_pixel_count(const Image *image) {
    return (size_t)image->width * image->height;
}

static inline Pixel *image_row(const Image *image, size_t y) {
    return image->pixels + y * image->width;
}

// Channels from 0 to 1, rounded to the nearest level.
Pixel pixel_from_floats(const float rgba[4]);

static inline uint8_t pixel_luma(Pixel pixel) {
    return (uint8_t)((uint16_t)(pixel.r * 77 + pixel.g * 150 + pixel.b * 29) >> 8);
}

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

// `copy` is overwritten.
bool image_copy(const Image *image, Image *copy, Error *error);

Hash image_hash(const Image *image);
bool image_is_opaque(const Image *image);
bool image_is_uniform(const Image *image); // all its pixels are the same
void image_flip(Image *image, bool left_right, bool top_bottom);
