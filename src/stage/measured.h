// An image in which each pixel's four bytes hold one measured word.
#pragma once

#include <string.h>

#include "image/image.h"

// Where nothing was drawn.
#define MEASURED_NOTHING UINT32_MAX

static inline uint32_t measured_word(Pixel pixel) {
    return pixel.r | (uint32_t)pixel.g << 8 | (uint32_t)pixel.b << 16 | (uint32_t)pixel.a << 24;
}

// For a view of floats. NaN where nothing was drawn.
static inline float measured_number(Pixel pixel) {
    const uint32_t word = measured_word(pixel);
    float number = 0;
    memcpy(&number, &word, sizeof number);
    return number;
}

typedef struct {
    size_t count;
    double min; // these three are NaN if the count is 0
    double mean;
    double max;
    size_t max_at; // a pixel's index
} Statistics;

// Of the finite floats that are greater than `floor`.
Statistics measured_statistics(const Image *measured, double floor);
