#include "pictures.h"

#include <math.h>
#include <stdlib.h>

#include "image/mipmap.h"

static Mipmap build(Image image, bool all_levels) {
    Mipmap mipmap;
    Error error;
    assert_true(mipmap_build(&image, all_levels, ALPHA_PREMULTIPLIED, &mipmap, &error));
    assert_null(image.pixels);
    return mipmap;
}

// The share of target texel `to` that source texel `from` covers.
static double overlap(size_t from, size_t from_size, size_t to, size_t to_size) {
    const double scale = (double)to_size / (double)from_size;
    return fmax(0, fmin((double)(from + 1) * scale, (double)to + 1) -
                       fmax((double)from * scale, (double)to));
}

static double box_filter(const double *values, const Image *from, const Image *to, size_t at) {
    double sum = 0;
    for (size_t i = 0; i < image_pixel_count(from); i++) {
        sum += values[i] * overlap(i % from->width, from->width, at % to->width, to->width) *
               overlap(i / from->width, from->height, at / to->width, to->height);
    }
    return sum;
}

static void check_channel(const Mipmap *mipmap, size_t channel) {
    double exact[2][40 * 40] = {0};
    for (size_t level = 0; level < mipmap->level_count; level++) {
        const Image *const image = &mipmap->levels[level];
        for (size_t i = 0; i < image_pixel_count(image); i++) {
            const uint8_t stored = ((const uint8_t *)&image->pixels[i])[channel];
            exact[level % 2][i] =
                level == 0 ? stored : box_filter(exact[1 - level % 2], image - 1, image, i);
            assert_near(stored, exact[level % 2][i], 0.501);
        }
    }
}

static void each_level_is_the_exact_box_filter_rounded_once(void **state) {
    (void)state;
    static const uint32_t sizes[][3] = {{32, 32, 6}, {37, 23, 6}, {1, 15, 4},
                                        {30, 1, 5},  {3, 2, 2},   {1, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Mipmap mipmap = build(picture_make(PICTURE_NOISE, sizes[i][0], sizes[i][1], i), true);
        assert_int_equal(mipmap.level_count, sizes[i][2]);
        for (size_t level = 0; level < mipmap.level_count; level++) {
            assert_int_equal(mipmap.levels[level].width, MAX(sizes[i][0] >> level, 1));
            assert_int_equal(mipmap.levels[level].height, MAX(sizes[i][1] >> level, 1));
        }
        for (size_t channel = 0; channel < 4; channel++) {
            check_channel(&mipmap, channel);
        }
        mipmap_release(&mipmap);
    }
}

static void every_colour_is_multiplied_by_every_alpha(void **state) {
    (void)state;
    Image image = picture_filled(256, 256, (Pixel){0});
    for (size_t i = 0; i < image_pixel_count(&image); i++) {
        image.pixels[i] = (Pixel){(uint8_t)i, 0, 255, (uint8_t)(i >> 8)};
    }
    Mipmap mipmap = build(image, false);
    assert_int_equal(mipmap.level_count, 1);
    assert_false(mipmap.opaque);
    for (int i = 0; i < 256 * 256; i++) {
        const uint8_t alpha = (uint8_t)(i >> 8);
        const Pixel expected = {(uint8_t)lround((i & 255) * alpha / 255.0), 0, alpha, alpha};
        assert_pixel(mipmap.levels[0].pixels[i], expected, 0);
    }
    mipmap_release(&mipmap);
}

static void a_flat_colour_survives_the_longest_chain(void **state) {
    (void)state;
    const Pixel colour = {1, 128, 254, 255};
    Mipmap mipmap = build(picture_filled(IMAGE_MAX_SIDE, 3, colour), true);
    assert_true(mipmap.opaque);
    assert_int_equal(mipmap.level_count, MIPMAP_MAX_LEVELS);
    assert_pixel(mipmap.levels[MIPMAP_MAX_LEVELS - 1].pixels[0], colour, 0);
    mipmap_release(&mipmap);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_level_is_the_exact_box_filter_rounded_once),
        cmocka_unit_test(every_colour_is_multiplied_by_every_alpha),
        cmocka_unit_test(a_flat_colour_survives_the_longest_chain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
