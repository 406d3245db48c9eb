#include "pictures.h"

#include <math.h>
#include <stdlib.h>

#include "image/compare.h"

static const Pixel black = {0, 0, 0, 255};
static const Pixel white = {255, 255, 255, 255};

static Difference compare_flat(Pixel expected_colour, Pixel actual_colour) {
    Image expected = picture_filled(70, 3, expected_colour);
    Image actual = picture_filled(70, 3, actual_colour);
    const Difference difference =
        compare_images(&expected, &actual, (CompareRules){2, false}, NULL);
    image_release(&expected);
    image_release(&actual);
    return difference;
}

static void each_channel_counts_and_colour_is_weighed_by_alpha(void **state) {
    (void)state;
    const Pixel blue = {0x52, 0x91, 0xdd, 255};
    assert_int_equal(compare_flat(blue, (Pixel){0x53, 0x90, 0xdf, 255}).count, 0);
    assert_int_equal(compare_flat(blue, (Pixel){0x52, 0x91, 0xe0, 255}).count, 210);
    assert_int_equal(compare_flat(blue, (Pixel){0x52, 0x91, 0xaa, 255}).largest, 0x33);
    assert_false(compare_flat(blue, (Pixel){0x52, 0x91, 0xaa, 255}).alpha_only);
    assert_true(compare_flat(blue, (Pixel){0x52, 0x91, 0xdd, 250}).alpha_only);
    assert_false(compare_flat(blue, (Pixel){0, 0x91, 0xdd, 250}).alpha_only);
    assert_int_equal(compare_flat(black, (Pixel){0, 0, 0, 0}).largest, 255);
    assert_int_equal(compare_flat((Pixel){255, 0, 0, 0}, (Pixel){0, 9, 255, 0}).count, 0);
    assert_int_equal(compare_pixels((Pixel){200, 0, 0, 51}, (Pixel){100, 0, 0, 51}), 20);
}

static void ignored_boxes_neither_count_nor_show(void **state) {
    (void)state;
    Image expected = picture_filled(200, 4, black);
    Image actual = picture_filled(200, 4, white);
    const Box ignored[] = {{60, 1, 10, 2}, {65, 2, 135, 2}}; // they share five pixels
    uint8_t mask[4][200];
    const Difference found =
        compare_images(&expected, &actual, (CompareRules){2, false, ignored, 2}, mask[0]);
    assert_int_equal(found.count, 800 - 20 - 270 + 5);
    assert_true(mask[1][59] && !mask[1][60] && !mask[1][69] && mask[1][70] && mask[3][64]);
    image_release(&expected);
    image_release(&actual);
}

static void the_difference_is_located_measured_and_drawn(void **state) {
    (void)state;
    Image expected = picture_filled(200, 9, black);
    Image actual = picture_copy(&expected);
    image_row(&actual, 2)[130] = (Pixel){10, 0, 0, 255};
    image_row(&actual, 7)[63] = (Pixel){0, 90, 5, 255};
    uint8_t mask[9][200];
    const Difference found = compare_images(&expected, &actual, (CompareRules){2, false}, mask[0]);
    assert_int_equal(found.count, 2);
    assert_memory_equal(&found.box, (&(Box){63, 2, 68, 6}), sizeof(Box));
    assert_near(found.mean, 50, 0);
    assert_int_equal(found.worst_x, 63);
    assert_int_equal(found.worst_y, 7);
    assert_pixel(found.worst_expected, black, 0);
    assert_pixel(found.worst_actual, (Pixel){0, 90, 5, 255}, 0);

    Image picture;
    Error error;
    assert_true(compare_draw_difference(&expected, mask[0], NULL, 0, &picture, &error));
    assert_pixel(picture.pixels[0], (Pixel){192, 192, 192, 255}, 0);
    assert_pixel(image_row(&picture, 2)[130], (Pixel){255, 108, 0, 255}, 0);
    assert_pixel(image_row(&picture, 7)[63], (Pixel){255, 0, 0, 255}, 0);
    image_release(&picture);
    image_release(&expected);
    image_release(&actual);
}

static void loose_edges_forgive_a_moved_edge_but_not_a_lost_dot(void **state) {
    (void)state;
    Image expected = picture_filled(100, 10, black);
    Image actual = picture_copy(&expected);
    picture_paint(&expected, (Box){0, 0, 64, 10}, white);
    picture_paint(&actual, (Box){0, 0, 65, 10}, white);
    image_row(&expected, 9)[99] = white;
    const Difference strict = compare_images(&expected, &actual, (CompareRules){2, false}, NULL);
    assert_int_equal(strict.count, 11);
    assert_int_equal(strict.edge_count, 10);
    assert_int_equal(compare_images(&expected, &actual, (CompareRules){2, true}, NULL).count, 1);
    image_release(&expected);
    image_release(&actual);
}

static long weighed(const Image *image, int x, int y, size_t channel) {
    const size_t row = (size_t)MIN(MAX(y, 0), (int)image->height - 1);
    const Pixel *const pixel = &image_row(image, row)[MIN(MAX(x, 0), (int)image->width - 1)];
    return channel == 3 ? pixel->a : lround(((const uint8_t *)pixel)[channel] * pixel->a / 255.0);
}

static bool within_range(const Image *image, const Image *other, int x, int y, int tolerance) {
    for (size_t channel = 0; channel < 4; channel++) {
        long low = 255;
        long high = 0;
        for (int i = 0; i < 9; i++) {
            const long value = weighed(other, x + i % 3 - 1, y + i / 3 - 1, channel);
            low = MIN(low, value);
            high = MAX(high, value);
        }
        const long value = weighed(image, x, y, channel);
        if (value < low - tolerance || value > high + tolerance) {
            return false;
        }
    }
    return true;
}

static void the_mask_follows_the_definition_on_random_pictures(void **state) {
    (void)state;
    enum { WIDTH = 150, HEIGHT = 20, TOLERANCE = 12 };
    Image a = picture_make(PICTURE_NOISE, WIDTH, HEIGHT, 1);
    Image b = picture_make(PICTURE_NOISE, WIDTH, HEIGHT, 2);
    uint8_t mask[WIDTH * HEIGHT];
    compare_images(&a, &b, (CompareRules){TOLERANCE, true}, mask);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH;
        const int y = i / WIDTH;
        long distance = 0;
        for (size_t channel = 0; channel < 4; channel++) {
            distance = MAX(distance, labs(weighed(&a, x, y, channel) - weighed(&b, x, y, channel)));
        }
        const bool edge =
            within_range(&a, &b, x, y, TOLERANCE) && within_range(&b, &a, x, y, TOLERANCE);
        assert_int_equal(mask[i], distance > TOLERANCE && !edge ? distance : 0);
    }
    image_release(&a);
    image_release(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_channel_counts_and_colour_is_weighed_by_alpha),
        cmocka_unit_test(ignored_boxes_neither_count_nor_show),
        cmocka_unit_test(the_difference_is_located_measured_and_drawn),
        cmocka_unit_test(loose_edges_forgive_a_moved_edge_but_not_a_lost_dot),
        cmocka_unit_test(the_mask_follows_the_definition_on_random_pictures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
