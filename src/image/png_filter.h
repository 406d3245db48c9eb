// PNG's row filters, for 8-bit RGB (3 channels) and RGBA (4). Private to this folder.
#pragma once

#include "image/bytes.h"
#include "image/image.h"

typedef enum {
    FILTER_NONE,
    FILTER_SUB,
    FILTER_UP,
    FILTER_AVERAGE,
    FILTER_PAETH,
    FILTER_COUNT,
} PngFilter;

// A filtered row starts with a byte that names its filter.
static inline size_t png_filtered_row_size(size_t width, size_t channels) {
    return 1 + width * channels;
}

// The specification's predictor without its nine-bit sums. The corner wins when it lies in the
// middle third between the other two; otherwise the one further from the corner does.
static inline uint8_t png_paeth(uint8_t left, uint8_t above, uint8_t corner) {
    const uint8_t low = byte_min(left, above);
    const uint8_t high = byte_max(left, above);
    const uint8_t to_low = (uint8_t)(byte_max(corner, low) - low);
    const uint8_t to_high = (uint8_t)(high - byte_min(corner, high));
    const uint8_t nearer = byte_min(to_low, to_high);
    const uint8_t unless_high = to_high <= (uint8_t)(to_low - nearer) ? low : corner;
    return to_low <= (uint8_t)(to_high - nearer) ? high : unless_high;
}

// One filter that suits the whole picture, judged from a few of its rows.
PngFilter png_filter_for_image(const Image *image, size_t channels);

// Fills `filtered` with `count` rows from `first` on. False if memory is short.
bool png_filter(const Image *image, size_t channels, PngFilter filter, size_t first, size_t count,
                uint8_t *filtered);

// Fills the image. `filtered` may lie at the end of the image's own memory. False if a row names
// no filter, or memory is short.
bool png_unfilter(const uint8_t *filtered, size_t channels, const Image *image);
