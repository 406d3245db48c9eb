// The best filter is the one that leaves the smallest residuals, as the PNG specification advises.
// All arithmetic stays within bytes, so that the loops vectorise sixteen or more at a time.
#include "image/png_filter.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

// Zeros on both sides of a packed row: the first pixel's left neighbour, and room to overrun.
enum { PADDING = 16 };

// One copy for each filter, which computes no other's prediction.
#define SPECIALISED static inline __attribute__((always_inline))

typedef struct {
    const uint8_t *row;
    const uint8_t *above;
    size_t size;
    size_t channels;
} Rows;

typedef struct {
    const Image *image;
    size_t channels;
    uint8_t *memory;
    uint8_t *rows[2]; // row y is at y % 2
    uint8_t *trial;   // room for a filtered row
} PackedRows;

SPECIALISED uint8_t residual(PngFilter filter, Rows rows, size_t at) {
    const uint8_t left = (rows.row - rows.channels)[at];
    const uint8_t above = rows.above[at];
    const uint8_t corner = (rows.above - rows.channels)[at];
    const uint8_t predictions[FILTER_COUNT] = {0, left, above, (uint8_t)((left + above) / 2),
                                               png_paeth(left, above, corner)};
    return (uint8_t)(rows.row[at] - predictions[filter]);
}

// A repeated row becomes zeros. If it is zeros already, so may its filter byte be: one long run.
static PngFilter filter_for_row(Rows rows, PngFilter wanted) {
    if (memcmp(rows.row, rows.above, rows.size) == 0) {
        return memcmp(rows.row, rows.row - 1, rows.size) == 0 ? FILTER_NONE : FILTER_UP;
    }
    return wanted;
}

SPECIALISED void apply(PngFilter filter, Rows rows, uint8_t *restrict target) {
    for (size_t i = 0; i < rows.size; i++) {
        target[i] = residual(filter, rows, i);
    }
}

// Inlined in the loop over the rows, GCC leaves these loops scalar, and they take ten times as
// long.
__attribute__((noinline)) static void filter_row(Rows rows, PngFilter filter, uint8_t *target) {
    *target++ = (uint8_t)filter;
    switch (filter) {
    case FILTER_SUB:
        apply(FILTER_SUB, rows, target);
        break;
    case FILTER_UP:
        apply(FILTER_UP, rows, target);
        break;
    case FILTER_AVERAGE:
        apply(FILTER_AVERAGE, rows, target);
        break;
    case FILTER_PAETH:
        apply(FILTER_PAETH, rows, target);
        break;
    default:
        memcpy(target, rows.row, rows.size);
        break;
    }
}

// Without alpha, each pixel is stored whole and the next one overwrites its fourth byte.
static void pack_row(const Pixel *restrict pixels, size_t width, size_t channels,
                     uint8_t *restrict target) {
    if (channels == sizeof *pixels) {
        memcpy(target, pixels, width * sizeof *pixels);
        return;
    }
#pragma GCC unroll 8
    for (size_t x = 0; x < width; x++) {
        memcpy(target + 3 * x, &pixels[x], sizeof *pixels);
    }
}

static bool packed_rows_allocate(PackedRows *packed, const Image *image, size_t channels) {
    const size_t padded_size = (image->width * channels / PADDING + 3) * PADDING;
    *packed = (PackedRows){.image = image, .channels = channels, .memory = calloc(3, padded_size)};
    if (packed->memory) {
        packed->rows[0] = packed->memory + PADDING;
        packed->rows[1] = packed->rows[0] + padded_size;
        packed->trial = packed->rows[1] + padded_size;
    }
    return packed->memory != NULL;
}

// The row above is the one that was packed before, or zeros.
static Rows packed_rows_load(const PackedRows *packed, size_t y) {
    const Image *const image = packed->image;
    pack_row(image_row(image, y), image->width, packed->channels, packed->rows[y % 2]);
    return (Rows){packed->rows[y % 2], packed->rows[1 - y % 2], image->width * packed->channels,
                  packed->channels};
}

// The sum of the residuals' magnitudes.
static uint32_t cost_of(const uint8_t *residuals, size_t size) {
    uint32_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += byte_min(residuals[i], (uint8_t)-residuals[i]);
    }
    return sum;
}

// Paeth is seldom far from the best, so the sample must speak clearly for any other filter.
PngFilter png_filter_for_image(const Image *image, size_t channels) {
    // Steps of the golden ratio: evenly spaced rows could fall in with a pattern.
    enum { SAMPLE_ROWS = 21, TURN = 65536, GOLDEN_STEP = 40503 };
    PackedRows packed;
    if (image->height < 2 || !packed_rows_allocate(&packed, image, channels)) {
        return FILTER_PAETH;
    }
    size_t costs[FILTER_COUNT] = {0};
    for (size_t i = 1; i <= SAMPLE_ROWS; i++) {
        const size_t y = i * GOLDEN_STEP % TURN * (image->height - 1) / TURN;
        (void)packed_rows_load(&packed, y);
        const Rows rows = packed_rows_load(&packed, y + 1);
        for (PngFilter filter = FILTER_NONE; filter < FILTER_COUNT; filter++) {
            filter_row(rows, filter, packed.trial);
            costs[filter] += cost_of(packed.trial + 1, rows.size);
        }
    }
    free(packed.memory);
    PngFilter best = FILTER_NONE;
    for (PngFilter filter = FILTER_SUB; filter < FILTER_COUNT; filter++) {
        best = costs[filter] < costs[best] ? filter : best;
    }
    return costs[best] < costs[FILTER_PAETH] / 4 * 3 ? best : FILTER_PAETH;
}

bool png_filter(const Image *image, size_t channels, PngFilter filter, size_t first, size_t count,
                uint8_t *filtered) {
    assert((channels == 3 || channels == 4) && first + count <= image->height);
    PackedRows packed;
    if (!packed_rows_allocate(&packed, image, channels)) {
        return false;
    }
    if (first > 0) {
        (void)packed_rows_load(&packed, first - 1);
    }
    const size_t row_size = png_filtered_row_size(image->width, channels);
    for (size_t i = 0; i < count; i++) {
        const Rows rows = packed_rows_load(&packed, first + i);
        filter_row(rows, filter_for_row(rows, filter), filtered + i * row_size);
    }
    free(packed.memory);
    return true;
}
