// Rows trickle down through all the levels in one pass. Each level is made from the unrounded rows
// of the one above, so rounding never adds up, and only three such rows a level exist at a time.
#include "image/mipmap.h"

#include <assert.h>
#include <stdlib.h>

#include "base/macros.h"

enum { CHANNELS = sizeof(Pixel), TAPS = 3 };

// The source texels that one texel of the next level covers, and its share of each.
typedef struct {
    size_t at[TAPS];
    float weight[TAPS];
} Footprint;

typedef struct {
    float *rows[TAPS]; // row y is at y % TAPS
    size_t rows_made;
} LevelRows;

static inline Footprint footprint(uint32_t source_size, uint32_t index) {
    const size_t first = 2 * (size_t)index;
    if (source_size == 1) {
        return (Footprint){{0, 0, 0}, {1, 0, 0}};
    }
    if (source_size % 2 == 0) {
        return (Footprint){{first, first + 1, first + 1}, {0.5F, 0.5F, 0}};
    }
    const uint32_t size = source_size / 2;
    const float unit = 1 / (float)source_size;
    return (Footprint){
        {first, first + 1, first + 2},
        {(float)(size - index) * unit, (float)size * unit, (float)(index + 1) * unit},
    };
}

static inline void blend(const float *const sources[TAPS], const float weight[TAPS], size_t count,
                         float *restrict target) {
    for (size_t i = 0; i < count; i++) {
        target[i] =
            sources[0][i] * weight[0] + sources[1][i] * weight[1] + sources[2][i] * weight[2];
    }
}

static void downsample_row(const float *restrict source, uint32_t source_width, uint32_t width,
                           float *restrict target) {
    if (source_width % 2 == 0) {
        for (size_t x = 0; x < width; x++) {
            const float *const pair = source + 2 * x * CHANNELS;
            for (size_t c = 0; c < CHANNELS; c++) {
                target[x * CHANNELS + c] = (pair[c] + pair[CHANNELS + c]) * 0.5F;
            }
        }
        return;
    }
    for (uint32_t x = 0; x < width; x++) {
        const Footprint across = footprint(source_width, x);
        const float *const texels[] = {source + across.at[0] * CHANNELS,
                                       source + across.at[1] * CHANNELS,
                                       source + across.at[2] * CHANNELS};
        blend(texels, across.weight, CHANNELS, target + (size_t)x * CHANNELS);
    }
}

static void load_row(const Image *image, LevelRows *kept) {
    const size_t y = kept->rows_made++;
    const uint8_t *restrict const source = (const uint8_t *)image_row(image, y);
    float *restrict const target = kept->rows[y % TAPS];
    const size_t count = (size_t)image->width * CHANNELS;
    for (size_t i = 0; i < count; i++) {
        target[i] = source[i];
    }
}

static void store_row(const float *restrict source, size_t count, uint8_t *restrict target) {
    for (size_t i = 0; i < count; i++) {
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lroundf is not a vector
        target[i] = (uint8_t)(int32_t)(source[i] + 0.5F);
    }
}

// Makes the next row of a level, if the level above has come far enough.
static bool advance(const Mipmap *mipmap, LevelRows *level_rows, size_t level, float *scratch) {
    const Image *const above = &mipmap->levels[level - 1];
    const Image *const image = &mipmap->levels[level];
    const LevelRows *const source = &level_rows[level - 1];
    const size_t y = level_rows[level].rows_made;
    const Footprint down = footprint(above->height, (uint32_t)y);
    if (down.at[TAPS - 1] >= source->rows_made) {
        return false;
    }
    const float *const rows[] = {source->rows[down.at[0] % TAPS], source->rows[down.at[1] % TAPS],
                                 source->rows[down.at[2] % TAPS]};
    float *const row = level_rows[level].rows[y % TAPS];
    blend(rows, down.weight, (size_t)above->width * CHANNELS, scratch);
    downsample_row(scratch, above->width, image->width, row);
    store_row(row, (size_t)image->width * CHANNELS, (uint8_t *)image_row(image, y));
    level_rows[level].rows_made++;
    return true;
}

static bool fill_levels(const Mipmap *mipmap, Error *error) {
    const Image *const top = &mipmap->levels[0];
    // The widths halve, so together they are less than twice the first, and one for each level.
    const size_t all_widths = 2 * (size_t)top->width + MIPMAP_MAX_LEVELS;
    float *const scratch = calloc((top->width + TAPS * all_widths) * CHANNELS, sizeof *scratch);
    if (!scratch) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    LevelRows level_rows[MIPMAP_MAX_LEVELS];
    float *room = scratch + (size_t)top->width * CHANNELS;
    for (size_t level = 0; level < MIPMAP_MAX_LEVELS; level++) {
        level_rows[level].rows_made = 0;
        for (size_t tap = 0; tap < TAPS; tap++) {
            level_rows[level].rows[tap] = room;
            room += (size_t)mipmap->levels[level].width * CHANNELS;
        }
    }
    for (size_t y = 0; y < top->height; y++) {
        load_row(top, &level_rows[0]);
        size_t level = 1;
        while (level < mipmap->level_count && advance(mipmap, level_rows, level, scratch)) {
            level++;
        }
    }
    free(scratch);
    return true;
}

static bool allocate_levels(Mipmap *mipmap, Error *error) {
    for (Image *last = mipmap->levels; last->width > 1 || last->height > 1; last++) {
        if (!image_allocate(last + 1, MAX(last->width / 2, 1), MAX(last->height / 2, 1), error)) {
            return false;
        }
        mipmap->level_count++;
    }
    return true;
}

bool mipmap_build(Image *image, bool all_levels, AlphaForm alpha, Mipmap *mipmap, Error *error) {
    assert(image->pixels);
    *mipmap = (Mipmap){.levels = {*image}, .level_count = 1, .opaque = image_is_opaque(image)};
    *image = (Image){0};
    const Image *const top = &mipmap->levels[0];
    for (size_t y = 0; alpha == ALPHA_PREMULTIPLIED && !mipmap->opaque && y < top->height; y++) {
        alpha_premultiply(image_row(top, y), top->width);
    }
    if (all_levels && !(allocate_levels(mipmap, error) && fill_levels(mipmap, error))) {
        mipmap_release(mipmap);
        return false;
    }
    return true;
}

void mipmap_release(Mipmap *mipmap) {
    for (size_t i = 0; i < mipmap->level_count; i++) {
        image_release(&mipmap->levels[i]);
    }
    *mipmap = (Mipmap){0};
}
