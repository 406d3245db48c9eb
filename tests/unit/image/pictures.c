#include "pictures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "image/decode.h"

uint32_t random_below(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (*seed ^ *seed >> 29) * 0xbf58476d1ce4e5b9U;
    mixed ^= mixed >> 32;
    return (uint32_t)(mixed % limit);
}

static Pixel opaque(double r, double g, double b) {
    return (Pixel){(uint8_t)lround(r), (uint8_t)lround(g), (uint8_t)lround(b), 255};
}

static Pixel random_pixel(uint64_t *seed) {
    const uint32_t bits = random_below(seed, UINT32_MAX);
    return (Pixel){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                   (uint8_t)(bits >> 24)};
}

static Pixel shade(PictureKind kind, uint32_t x, uint32_t y, double u, double v, uint64_t *seed) {
    const double radius = hypot(u - 0.5, v - 0.5);
    const double depth = 8 / (v + 0.2);
    uint64_t texel = x % 48 + y % 7 * 48;
    switch (kind) {
    case PICTURE_FLAT:
        return radius < 0.3 ? opaque(200, 40, 40) : opaque(30, 60, 90);
    case PICTURE_GRADIENT:
        return opaque(127 * (u + v), 200 * u + 31 * v, 255 - 90 * u - 140 * v);
    case PICTURE_RINGS:
        return opaque(350 * radius, 255 - 300 * radius, 100 * radius);
    case PICTURE_LINES:
        return (x + y * 3 / 8) % 61 == 0 || (y + x / 9) % 47 == 0 ? opaque(255, 200, 0)
                                                                  : opaque(0, 0, 0);
    case PICTURE_POINTS:
        return random_below(seed, 200) == 0 ? opaque(255, 255, 255) : opaque(0, 0, 0);
    case PICTURE_CHECKER_FLOOR:
        return (lround((u - 0.4) * depth) + lround(depth + u)) % 2 == 0 ? opaque(255, 255, 255)
                                                                        : opaque(204, 204, 204);
    case PICTURE_TILES:
        return opaque(random_pixel(&texel).r, 99, 255 - x % 48 * 5);
    case PICTURE_PHOTO:
        return opaque(120 + 90 * sin(19 * u + 30 * v * v) + random_below(seed, 7),
                      120 + 90 * sin(40 * radius) + random_below(seed, 7), 100 + 90 * u);
    case PICTURE_NOISE:
        return random_pixel(seed);
    default:
        return opaque(0, 0, 0);
    }
}

Image picture_make(PictureKind kind, uint32_t width, uint32_t height, uint64_t seed) {
    Image image = picture_filled(width, height, (Pixel){0});
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++) {
            image_row(&image, y)[x] =
                shade(kind, x, y, (x + 0.5) / width, (y + 0.5) / height, &seed);
        }
    }
    return image;
}

Image picture_filled(uint32_t width, uint32_t height, Pixel colour) {
    Image image;
    Error error;
    assert_true(image_allocate(&image, width, height, &error));
    picture_paint(&image, (Box){0, 0, width, height}, colour);
    return image;
}

Image picture_copy(const Image *image) {
    const Image copy = picture_filled(image->width, image->height, (Pixel){0});
    memcpy(copy.pixels, image->pixels, image_pixel_count(image) * sizeof(Pixel));
    return copy;
}

void picture_paint(Image *image, Box box, Pixel colour) {
    for (size_t y = box.y; y < box.y + box.height; y++) {
        for (size_t x = box.x; x < box.x + box.width; x++) {
            image_row(image, y)[x] = colour;
        }
    }
}

void assert_pixel(Pixel actual, Pixel expected, int tolerance) {
    if (abs(actual.r - expected.r) > tolerance || abs(actual.g - expected.g) > tolerance ||
        abs(actual.b - expected.b) > tolerance || abs(actual.a - expected.a) > tolerance) {
        fail_msg("%d %d %d %d is not within %d of %d %d %d %d", actual.r, actual.g, actual.b,
                 actual.a, tolerance, expected.r, expected.g, expected.b, expected.a);
    }
}

void assert_same_picture(const Image *actual, const Image *expected) {
    assert_int_equal(actual->width, expected->width);
    assert_int_equal(actual->height, expected->height);
    for (size_t i = 0; i < image_pixel_count(expected); i++) {
        assert_pixel(actual->pixels[i], expected->pixels[i], 0);
    }
}

Image decode_or_fail(const Buffer *file) {
    Image image;
    Error error;
    if (!image_decode(file->data, file->length, IMAGE_MAX_SIDE, &image, &error)) {
        fail_msg("%s", error.message);
    }
    return image;
}

// Works on a copy of the exact size, so that a sanitizer sees any read past the end.
void assert_refused(const void *data, size_t size, uint32_t max_side, const char *reason) {
    void *const copy = malloc(MAX(size, 1));
    assert_non_null(copy);
    memcpy(copy, data, size);
    Image image;
    Error error;
    assert_false(image_decode(copy, size, max_side, &image, &error));
    assert_null(image.pixels);
    assert_contains(error.message, reason);
    free(copy);
}
