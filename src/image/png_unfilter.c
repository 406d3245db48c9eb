// Each row is first spread out to four bytes a pixel, so that one set of loops, working on a whole
// pixel at a time, serves RGB and RGBA.
#include "image/png_filter.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"

enum { CHANNELS = sizeof(Pixel), LANES = 16, BLOCK = 8 };

// Three of the filters depend on the pixel just made, so its channels are all there is to
// vectorise. Compilers do that only for a whole register, of which the pixel fills a part.
typedef uint8_t Lanes __attribute__((vector_size(LANES)));
typedef uint32_t Words __attribute__((vector_size(LANES)));

static inline uint32_t bits_of(const void *pixel) {
    uint32_t bits = 0;
    memcpy(&bits, pixel, sizeof bits);
    return bits;
}

static inline void set_bits(Pixel *pixel, uint32_t bits) {
    memcpy(pixel, &bits, sizeof bits);
}

static inline Lanes load(const Pixel *pixel) {
    return (Lanes)(Words){bits_of(pixel)};
}

static inline void store(Pixel *pixel, Lanes lanes) {
    set_bits(pixel, ((Words)lanes)[0]);
}

static inline Lanes paeth(Lanes left, Lanes above, Lanes corner) {
    Lanes prediction = {0};
#pragma GCC unroll 1 // GCC would unroll it first, and then fail to vectorise it
    for (size_t i = 0; i < LANES; i++) {
        prediction[i] = png_paeth(left[i], above[i], corner[i]);
    }
    return prediction;
}

static void undo_sub(Pixel *row, size_t width) {
    Lanes left = {0};
    for (size_t x = 0; x < width; x++) {
        left += load(&row[x]);
        store(&row[x], left);
    }
}

static void undo_up(uint8_t *restrict row, const uint8_t *restrict above, size_t size) {
    for (size_t i = 0; i < size; i++) {
        row[i] = (uint8_t)(row[i] + above[i]);
    }
}

static void undo_average(Pixel *row, const Pixel *above, size_t width) {
    Lanes left = {0};
    for (size_t x = 0; x < width; x++) {
        const Lanes upper = load(&above[x]);
        left = load(&row[x]) + (left & upper) + ((left ^ upper) >> 1);
        store(&row[x], left);
    }
}

// Most of a rendered picture has no residuals. Then a pixel that equals the one above is followed
// by another such, and below a flat block a pixel repeats. False if neither is the case.
static inline bool undo_paeth_at_once(Pixel *block, const Pixel *above) {
    static const Pixel zeros[BLOCK];
    if (memcmp(block, zeros, sizeof zeros) != 0) {
        return false;
    }
    if (bits_of(block - 1) == bits_of(above - 1)) {
        memcpy(block, above, sizeof zeros);
        return true;
    }
    if (memcmp(above, above - 1, sizeof zeros) != 0) {
        return false;
    }
    const uint32_t left = bits_of(block - 1);
    for (size_t x = 0; x < BLOCK; x++) {
        set_bits(&block[x], left);
    }
    return true;
}

static void undo_paeth(Pixel *row, const Pixel *above, size_t width) {
    for (size_t first = 0; first < width; first += BLOCK) {
        if (first + BLOCK <= width && undo_paeth_at_once(&row[first], &above[first])) {
            continue;
        }
        Lanes left = load(&row[first] - 1);
        for (size_t x = first; x < MIN(first + BLOCK, width); x++) {
            left = load(&row[x]) + paeth(left, load(&above[x]), load(&above[x] - 1));
            store(&row[x], left);
        }
    }
}

static bool undo_filter(uint8_t filter, Pixel *row, const Pixel *above, size_t width) {
    switch (filter) {
    case FILTER_SUB:
        undo_sub(row, width);
        return true;
    case FILTER_UP:
        undo_up((uint8_t *)row, (const uint8_t *)above, width * CHANNELS);
        return true;
    case FILTER_AVERAGE:
        undo_average(row, above, width);
        return true;
    case FILTER_PAETH:
        undo_paeth(row, above, width);
        return true;
    default:
        return filter == FILTER_NONE;
    }
}

// Without alpha the fourth byte is 0, which every filter leaves at 0.
static void spread_row(const uint8_t *restrict source, size_t channels, size_t width,
                       Pixel *restrict row) {
    if (channels == CHANNELS) {
        memcpy(row, source, width * CHANNELS);
        return;
    }
    const uint32_t rgb_bits = ~bits_of(&(Pixel){.a = UINT8_MAX});
#pragma GCC unroll 8
    for (size_t x = 0; x < width - 1; x++) {
        set_bits(&row[x], bits_of(source + 3 * x) & rgb_bits);
    }
    const uint8_t *const last = source + 3 * (width - 1);
    row[width - 1] = (Pixel){last[0], last[1], last[2], 0};
}

static void finish_row(const Pixel *restrict row, size_t channels, size_t width,
                       Pixel *restrict target) {
    const uint32_t missing = bits_of(&(Pixel){.a = channels == CHANNELS ? 0 : UINT8_MAX});
    for (size_t x = 0; x < width; x++) {
        set_bits(&target[x], bits_of(&row[x]) | missing);
    }
}

bool png_unfilter(const uint8_t *filtered, size_t channels, const Image *image) {
    assert(channels == 3 || channels == 4);
    const size_t width = image->width;
    // Two rows, each after a zero pixel that stands for what lies left of the picture.
    Pixel *const scratch = calloc(2 * (width + 1), sizeof *scratch);
    if (!scratch) {
        return false;
    }
    Pixel *const rows[] = {scratch + 1, scratch + width + 2};
    bool valid = true;
    for (size_t y = 0; valid && y < image->height; y++) {
        const uint8_t *const source = filtered + y * png_filtered_row_size(width, channels);
        spread_row(source + 1, channels, width, rows[y % 2]);
        valid = undo_filter(source[0], rows[y % 2], rows[1 - y % 2], width);
        finish_row(rows[y % 2], channels, width, image_row(image, y));
    }
    free(scratch);
    return valid;
}
