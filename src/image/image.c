#include "image/image.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"
#include "base/memory.h"

_Static_assert(sizeof(Pixel) == 4, "rows of pixels are handed to libraries as bytes");

bool image_check_size(uint32_t width, uint32_t height, uint32_t max_side, Error *error) {
    const uint32_t side = MIN(max_side, (uint32_t)IMAGE_MAX_SIDE);
    if (width == 0 || height == 0) {
        return FAIL(error, "an image of %" PRIu32 "x%" PRIu32 " has no pixels", width, height);
    }
    if (width > side || height > side) {
        return FAIL(error, "%" PRIu32 "x%" PRIu32 " is past the limit of %" PRIu32 " pixels a side",
                    width, height, side);
    }
    if ((uint64_t)width * height > IMAGE_MAX_PIXELS) {
        return FAIL(error, "%" PRIu32 "x%" PRIu32 " is past the limit of %d pixels in all", width,
                    height, IMAGE_MAX_PIXELS);
    }
    return true;
}

bool image_allocate(Image *image, uint32_t width, uint32_t height, Error *error) {
    *image = (Image){0};
    if (!image_check_size(width, height, IMAGE_MAX_SIDE, error)) {
        return false;
    }
    Pixel *const pixels = memory_allocate((size_t)width * height, sizeof *pixels);
    if (!pixels) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    *image = (Image){width, height, pixels};
    return true;
}

void image_release(Image *image) {
    free(image->pixels);
    *image = (Image){0};
}

bool image_copy(const Image *image, Image *copy, Error *error) {
    if (!image_allocate(copy, image->width, image->height, error)) {
        return false;
    }
    memcpy(copy->pixels, image->pixels, image_pixel_count(image) * sizeof(Pixel));
    return true;
}

static uint8_t to_byte(float channel) {
    return (uint8_t)lroundf(fminf(fmaxf(channel, 0), 1) * 255);
}

Pixel pixel_from_floats(const float rgba[4]) {
    return (Pixel){to_byte(rgba[0]), to_byte(rgba[1]), to_byte(rgba[2]), to_byte(rgba[3])};
}

Hash image_hash(const Image *image) {
    return hash_bytes((Hash){image->width, image->height}, image->pixels,
                      image_pixel_count(image) * sizeof(Pixel));
}

bool alpha_all_opaque(const Pixel *pixels, size_t count) {
    uint32_t common_bits = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, &pixels[i], sizeof bits);
        common_bits &= bits;
    }
    Pixel common;
    memcpy(&common, &common_bits, sizeof common);
    return common.a == UINT8_MAX;
}

void alpha_premultiply(Pixel *pixels, size_t count) {
    if (alpha_all_opaque(pixels, count)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        pixels[i] = alpha_premultiplied(pixels[i]);
    }
}

bool image_is_opaque(const Image *image) {
    for (size_t y = 0; y < image->height; y++) {
        if (!alpha_all_opaque(image_row(image, y), image->width)) {
            return false;
        }
    }
    return true;
}

bool image_is_uniform(const Image *image) {
    const size_t count = image_pixel_count(image);
    return count < 2 || memcmp(image->pixels, image->pixels + 1, (count - 1) * sizeof(Pixel)) == 0;
}

static void swap_pixels(Pixel *a, Pixel *b) {
    const Pixel first = *a;
    *a = *b;
    *b = first;
}

void image_flip(Image *image, bool left_right, bool top_bottom) {
    const size_t width = image->width;
    for (size_t y = 0; left_right && y < image->height; y++) {
        Pixel *const row = image_row(image, y);
        for (size_t x = 0; x < width / 2; x++) {
            swap_pixels(&row[x], &row[width - 1 - x]);
        }
    }
    for (size_t y = 0; top_bottom && y < image->height / 2; y++) {
        Pixel *const upper = image_row(image, y);
        Pixel *const lower = image_row(image, image->height - 1 - y);
        for (size_t x = 0; x < width; x++) {
            swap_pixels(&upper[x], &lower[x]);
        }
    }
}
