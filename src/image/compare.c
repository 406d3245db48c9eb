#include "image/compare.h"

#include <assert.h>
#include <string.h>

#include "base/macros.h"
#include "image/bytes.h"

// Rows are compared a segment at a time: long enough for vectors, short enough to skip what agrees.
enum { SEGMENT = 64, CHANNELS = sizeof(Pixel) };

typedef struct {
    size_t x, y, length;
} Segment;

// A segment and the ring of pixels around it, premultiplied.
typedef struct {
    Pixel rows[3][SEGMENT + 2];
} Window;

typedef struct {
    const Image *expected;
    const Image *actual;
    CompareRules rules;
    uint8_t *mask;

    Difference difference;
    uint64_t total;
    size_t left, top, right, bottom;
} Comparison;

static inline uint8_t color_distance(Pixel a, Pixel b) {
    return byte_max(byte_max(byte_distance(a.r, b.r), byte_distance(a.g, b.g)),
                    byte_distance(a.b, b.b));
}

uint8_t compare_pixels(Pixel a, Pixel b) {
    return byte_max(color_distance(alpha_premultiplied(a), alpha_premultiplied(b)),
                    byte_distance(a.a, b.a));
}

// Settles the usual case, a driver's noise on opaque pixels, without premultiplying.
static bool is_opaque_and_alike(const Pixel *a, const Pixel *b, size_t length, uint8_t tolerance) {
    const uint8_t *const a_bytes = (const uint8_t *)a;
    const uint8_t *const b_bytes = (const uint8_t *)b;
    uint8_t largest = 0;
    for (size_t i = 0; i < length * CHANNELS; i++) {
        largest = byte_max(largest, byte_distance(a_bytes[i], b_bytes[i]));
    }
    return largest == 0 ||
           (largest <= tolerance && alpha_all_opaque(a, length) && alpha_all_opaque(b, length));
}

// Past the picture's border the nearest pixel stands in, which widens no range.
static void load_window(const Image *image, Segment segment, Window *window) {
    const size_t rows[] = {MAX(segment.y, 1) - 1, segment.y, MIN(segment.y + 1, image->height - 1)};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Pixel *const row = image_row(image, rows[i]);
        Pixel *const copy = window->rows[i];
        copy[0] = row[MAX(segment.x, 1) - 1];
        memcpy(copy + 1, row + segment.x, segment.length * sizeof *row);
        copy[segment.length + 1] = row[MIN(segment.x + segment.length, image->width - 1)];
        alpha_premultiply(copy, segment.length + 2);
    }
}

static const uint8_t *window_bytes(const Window *window, size_t row, size_t column) {
    return (const uint8_t *)window->rows[row] + column * CHANNELS;
}

static void max_over_channels(const uint8_t *restrict channels, size_t length,
                              uint8_t *restrict furthest) {
    for (size_t i = 0; i < length; i++) {
        const uint8_t *const pixel = channels + i * CHANNELS;
        furthest[i] = byte_max(byte_max(pixel[0], pixel[1]), byte_max(pixel[2], pixel[3]));
    }
}

// How far a channel of `window`'s segment lies outside the range of the 3x3 around it in `other`.
static inline uint8_t excess_at(const Window *window, const Window *other, size_t byte) {
    const uint8_t value = window_bytes(window, 1, 1)[byte];
    uint8_t low = UINT8_MAX;
    uint8_t high = 0;
    for (size_t i = 0; i < 9; i++) {
        low = byte_min(low, window_bytes(other, i / 3, i % 3)[byte]);
        high = byte_max(high, window_bytes(other, i / 3, i % 3)[byte]);
    }
    return byte_distance(value, byte_min(byte_max(value, low), high));
}

static void measure_segment(const Comparison *comparison, Segment segment, uint8_t *distances,
                            uint8_t *excesses) {
    Window expected = {0};
    Window actual = {0};
    load_window(comparison->expected, segment, &expected);
    load_window(comparison->actual, segment, &actual);
    uint8_t distance[SEGMENT * CHANNELS];
    uint8_t excess[SEGMENT * CHANNELS];
    for (size_t i = 0; i < sizeof distance; i++) {
        distance[i] =
            byte_distance(window_bytes(&expected, 1, 1)[i], window_bytes(&actual, 1, 1)[i]);
        excess[i] = byte_max(excess_at(&expected, &actual, i), excess_at(&actual, &expected, i));
    }
    max_over_channels(distance, SEGMENT, distances);
    max_over_channels(excess, SEGMENT, excesses);
}

static void record(Comparison *comparison, size_t x, size_t y, uint8_t distance) {
    Difference *const difference = &comparison->difference;
    const Pixel expected = image_row(comparison->expected, y)[x];
    const Pixel actual = image_row(comparison->actual, y)[x];
    if (distance > difference->largest) {
        difference->largest = distance;
        difference->worst_x = (uint32_t)x;
        difference->worst_y = (uint32_t)y;
        difference->worst_expected = expected;
        difference->worst_actual = actual;
    }
    if (difference->alpha_only && expected.a > 0 && actual.a > 0) {
        // The fainter a pixel, the more coarsely its straight colour was rounded.
        const uint8_t seen =
            alpha_multiply(color_distance(expected, actual), MIN(expected.a, actual.a));
        difference->alpha_only = expected.a != actual.a && seen <= comparison->rules.tolerance;
    }
    if (comparison->mask) {
        comparison->mask[y * comparison->expected->width + x] = distance;
    }
    difference->count++;
    comparison->total += distance;
    comparison->left = MIN(comparison->left, x);
    comparison->right = MAX(comparison->right, x);
    comparison->top = MIN(comparison->top, y);
    comparison->bottom = y;
}

static void clear_ignored(CompareRules rules, Segment segment, uint8_t *distances) {
    for (size_t i = 0; i < rules.ignored_count; i++) {
        const Box box = rules.ignored[i];
        const size_t left = MAX(box.x, segment.x);
        const size_t right = MIN((size_t)box.x + box.width, segment.x + segment.length);
        if (segment.y >= box.y && segment.y - box.y < box.height && left < right) {
            memset(distances + (left - segment.x), 0, right - left);
        }
    }
}

static void compare_segment(Comparison *comparison, Segment segment) {
    uint8_t distances[SEGMENT];
    uint8_t excesses[SEGMENT];
    measure_segment(comparison, segment, distances, excesses);
    const CompareRules rules = comparison->rules;
    clear_ignored(rules, segment, distances);
    for (size_t i = 0; i < segment.length; i++) {
        const bool on_edge = excesses[i] <= rules.tolerance;
        if (distances[i] > rules.tolerance && !(on_edge && rules.loose_edges)) {
            comparison->difference.edge_count += on_edge;
            record(comparison, segment.x + i, segment.y, distances[i]);
        }
    }
}

static void compare_row(Comparison *comparison, size_t y) {
    const size_t width = comparison->expected->width;
    const Pixel *const expected = image_row(comparison->expected, y);
    const Pixel *const actual = image_row(comparison->actual, y);
    if (memcmp(expected, actual, width * sizeof *expected) == 0) {
        return;
    }
    for (size_t x = 0; x < width; x += SEGMENT) {
        const Segment segment = {x, y, MIN(width - x, SEGMENT)};
        if (!is_opaque_and_alike(expected + x, actual + x, segment.length,
                                 comparison->rules.tolerance)) {
            compare_segment(comparison, segment);
        }
    }
}

Difference compare_images(const Image *expected, const Image *actual, CompareRules rules,
                          uint8_t *mask) {
    assert(expected->width == actual->width && expected->height == actual->height);
    if (mask) {
        memset(mask, 0, image_pixel_count(expected));
    }
    Comparison comparison = {
        .expected = expected,
        .actual = actual,
        .rules = rules,
        .mask = mask,
        .difference = {.alpha_only = true},
        .left = SIZE_MAX,
        .top = SIZE_MAX,
    };
    for (size_t y = 0; y < expected->height; y++) {
        compare_row(&comparison, y);
    }
    Difference difference = comparison.difference;
    if (difference.count == 0) {
        return (Difference){0};
    }
    difference.mean = (double)comparison.total / (double)difference.count;
    difference.box = (Box){(uint32_t)comparison.left, (uint32_t)comparison.top,
                           (uint32_t)(comparison.right - comparison.left + 1),
                           (uint32_t)(comparison.bottom - comparison.top + 1)};
    return difference;
}

// The pixel's darkness over white paper, at a quarter of its strength.
static inline Pixel faded_grey(Pixel pixel) {
    const uint8_t grey =
        (uint8_t)(255 - alpha_multiply((uint8_t)(255 - pixel_luma(pixel)), pixel.a) / 4);
    return (Pixel){grey, grey, grey, UINT8_MAX};
}

// Orange for the slightest difference, red from a quarter of the range on.
static inline Pixel heat_color(uint8_t distance) {
    return (Pixel){UINT8_MAX, (uint8_t)(2 * (64 - byte_min(distance, 64))), 0, UINT8_MAX};
}

static void draw_stripes(Image *picture, Box box) {
    static const Pixel blues[] = {{0x79, 0xae, 0xff, 0xff}, {0xd2, 0xe4, 0xff, 0xff}};
    assert(box.x + box.width <= picture->width && box.y + box.height <= picture->height);
    for (size_t y = box.y; y < box.y + box.height; y++) {
        for (size_t x = box.x; x < box.x + box.width; x++) {
            image_row(picture, y)[x] = blues[(x + y) / 8 % 2];
        }
    }
}

bool compare_draw_difference(const Image *expected, const uint8_t *mask, const Box *ignored,
                             size_t ignored_count, Image *picture, Error *error) {
    if (!image_allocate(picture, expected->width, expected->height, error)) {
        return false;
    }
    const size_t count = image_pixel_count(expected);
    const Pixel *const source = expected->pixels;
    Pixel *const target = picture->pixels;
    for (size_t i = 0; i < count; i++) {
        target[i] = faded_grey(source[i]);
    }
    for (size_t i = 0; mask && i < count; i++) {
        if (mask[i] > 0) {
            target[i] = heat_color(mask[i]);
        }
    }
    for (size_t i = 0; i < ignored_count; i++) {
        draw_stripes(picture, ignored[i]);
    }
    return true;
}
