#include "image/resolve.h"

#include <assert.h>
#include <string.h>

#include "base/macros.h"

// Rows are resolved a segment at a time, so that the sums stay in the fastest cache.
enum { SEGMENT = 128, CHANNELS = sizeof(Pixel), MAX_GRID = 4 };

// One copy for each grid and depth, in which the loops unroll and the divisors are constants.
#define SPECIALISED static inline __attribute__((always_inline))

typedef struct {
    const void *data;
    size_t first;  // in channels: the segment's top-left sample
    size_t stride; // in channels
    size_t length; // in pixels
} Segment;

static inline uint8_t unpremultiply(uint32_t color_sum, uint32_t alpha_sum) {
    return (uint8_t)((MIN(color_sum, alpha_sum) * UINT8_MAX + alpha_sum / 2) / alpha_sum);
}

static inline Pixel straight_pixel(const uint32_t sums[CHANNELS], uint8_t alpha) {
    if (alpha == 0) {
        return (Pixel){0};
    }
    return (Pixel){unpremultiply(sums[0], sums[3]), unpremultiply(sums[1], sums[3]),
                   unpremultiply(sums[2], sums[3]), alpha};
}

SPECIALISED void sum_samples(Segment segment, size_t grid, bool sixteen_bit,
                             uint32_t *restrict sums) {
    uint32_t columns[SEGMENT * MAX_GRID * CHANNELS];
    for (size_t i = 0; i < segment.length * grid * CHANNELS; i++) {
        uint32_t sum = 0;
        for (size_t row = 0; row < grid; row++) {
            const size_t at = segment.first + row * segment.stride + i;
            sum += sixteen_bit ? ((const uint16_t *)segment.data)[at]
                               : ((const uint8_t *)segment.data)[at];
        }
        columns[i] = sum;
    }
    for (size_t x = 0; x < segment.length; x++) {
        uint32_t sum[CHANNELS] = {0};
        for (size_t column = 0; column < grid; column++) {
            for (size_t c = 0; c < CHANNELS; c++) {
                // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): all set just above
                sum[c] += columns[(x * grid + column) * CHANNELS + c];
            }
        }
        memcpy(sums + x * CHANNELS, sum, sizeof sum);
    }
}

SPECIALISED void resolve_segment(Segment segment, size_t grid, bool sixteen_bit,
                                 Pixel *restrict pixels) {
    uint32_t sums[SEGMENT * CHANNELS];
    sum_samples(segment, grid, sixteen_bit, sums);
    const uint32_t step = (uint32_t)(grid * grid) * (sixteen_bit ? UINT16_MAX / UINT8_MAX : 1);
    uint8_t *const channels = (uint8_t *)pixels;
    for (size_t i = 0; i < segment.length * CHANNELS; i++) {
        channels[i] = (uint8_t)((sums[i] + step / 2) / step);
    }
    for (size_t x = 0; x < segment.length; x++) {
        if (sums[x * CHANNELS + 3] != step * UINT8_MAX) {
            pixels[x] = straight_pixel(sums + x * CHANNELS, pixels[x].a);
        }
    }
}

SPECIALISED void resolve_segment_of_depth(Segment segment, size_t grid, bool sixteen_bit,
                                          Pixel *pixels) {
    switch (grid) {
    case 1:
        resolve_segment(segment, 1, sixteen_bit, pixels);
        break;
    case 2:
        resolve_segment(segment, 2, sixteen_bit, pixels);
        break;
    case 3:
        resolve_segment(segment, 3, sixteen_bit, pixels);
        break;
    default:
        resolve_segment(segment, MAX_GRID, sixteen_bit, pixels);
        break;
    }
}

// With one 8-bit sample a pixel there is nothing to average, and an opaque one is already right.
static void resolve_single(const Pixel *samples, size_t length, Pixel *pixels) {
    if (samples != pixels) {
        memmove(pixels, samples, length * sizeof *pixels);
    }
    if (alpha_all_opaque(pixels, length)) {
        return;
    }
    for (size_t x = 0; x < length; x++) {
        const Pixel pixel = pixels[x];
        if (pixel.a != UINT8_MAX) {
            pixels[x] = straight_pixel((uint32_t[]){pixel.r, pixel.g, pixel.b, pixel.a}, pixel.a);
        }
    }
}

static void resolve_row(const Samples *samples, size_t y, size_t width, Pixel *pixels) {
    const size_t grid = samples->per_pixel;
    if (grid == 1 && !samples->sixteen_bit) {
        resolve_single((const Pixel *)samples->data + y * width, width, pixels);
        return;
    }
    const size_t stride = width * grid * CHANNELS;
    for (size_t x = 0; x < width; x += SEGMENT) {
        const Segment segment = {samples->data, (y * stride + x * CHANNELS) * grid, stride,
                                 MIN(width - x, SEGMENT)};
        if (samples->sixteen_bit) {
            resolve_segment_of_depth(segment, grid, true, pixels + x);
        } else {
            resolve_segment_of_depth(segment, grid, false, pixels + x);
        }
    }
}

void resolve_samples(const Samples *samples, Box box, Image *image) {
    assert(samples->per_pixel >= 1 && samples->per_pixel <= MAX_GRID);
    assert(box.x + box.width <= image->width && box.y + box.height <= image->height);
    for (size_t y = 0; y < box.height; y++) {
        resolve_row(samples, y, box.width, image_row(image, box.y + y) + box.x);
    }
}
