#include "pictures.h"

#include "image/mask.h"

// Of an image that is two pixels wide, under a mask of `width` whose right half is `right`.
static void check_mask(uint32_t width, Pixel right, const Pixel *expected) {
    Image image = picture_filled(2, 1, (Pixel){0, 0, 0, 255});
    image.pixels[1] = (Pixel){200, 0, 0, 255};
    Image mask = picture_filled(width, 1, (Pixel){255, 255, 255, 255});
    picture_paint(&mask, (Box){width / 2, 0, width - width / 2, 1}, right);
    Error error;
    assert_true(image_apply_mask(&image, &mask, &error));
    assert_int_equal(image.width, MAX(width, 2));
    for (size_t x = 0; x < MAX(width, 2); x++) {
        assert_pixel(image.pixels[x], expected[x], 0);
    }
    image_release(&image);
    image_release(&mask);
}

static void its_alpha_counts_or_else_its_grey(void **state) {
    (void)state;
    check_mask(2, (Pixel){9, 9, 9, 100}, (Pixel[]){{0, 0, 0, 255}, {200, 0, 0, 100}});
    check_mask(2, (Pixel){9, 9, 9, 255}, (Pixel[]){{0, 0, 0, 255}, {200, 0, 0, 9}});
}

static void the_smaller_is_enlarged(void **state) {
    (void)state;
    check_mask(1, (Pixel){9, 9, 9, 255}, (Pixel[]){{0, 0, 0, 9}, {200, 0, 0, 9}});
    check_mask(4, (Pixel){0, 0, 0, 255},
               (Pixel[]){{0, 0, 0, 255}, {50, 0, 0, 255}, {150, 0, 0, 0}, {200, 0, 0, 0}});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(its_alpha_counts_or_else_its_grey),
        cmocka_unit_test(the_smaller_is_enlarged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
