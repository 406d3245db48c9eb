#include "pictures.h"

#include "image/movement.h"
#include "image/pattern.h"

static const Pixel green = {0, 255, 0, 255};

// Releases `actual`.
static void check(const Image *expected, Image actual, Movement wanted) {
    const Difference difference = compare_images(expected, &actual, (CompareRules){2, false}, NULL);
    assert_true(difference.count > 0);
    const Movement found =
        movement_detect(expected, &actual, (CompareRules){.tolerance = 2}, &difference);
    assert_int_equal(found.kind, wanted.kind);
    assert_int_equal(found.right, wanted.right);
    assert_int_equal(found.down, wanted.down);
    image_release(&actual);
}

static Image shifted(const Image *image, int right, int down) {
    const Image moved = picture_filled(image->width, image->height, green);
    for (int y = MAX(down, 0); y < (int)image->height + MIN(down, 0); y++) {
        for (int x = MAX(right, 0); x < (int)image->width + MIN(right, 0); x++) {
            image_row(&moved, (size_t)y)[x] = image_row(image, (size_t)(y - down))[x - right];
        }
    }
    return moved;
}

static void flips_and_half_turns_are_named(void **state) {
    (void)state;
    static const MovementKind kinds[] = {MOVEMENT_NONE, MOVEMENT_FLIPPED_LEFT_RIGHT,
                                         MOVEMENT_FLIPPED_TOP_BOTTOM, MOVEMENT_TURNED_HALF};
    Image card;
    Error error;
    assert_true(pattern_testcard(&card, &error));
    for (size_t i = 1; i < COUNT_OF(kinds); i++) {
        Image flipped = picture_copy(&card);
        image_flip(&flipped, i % 2 == 1, i >= 2);
        check(&card, flipped, (Movement){.kind = kinds[i]});
    }
    image_release(&card);
}

static void shifts_are_measured_whatever_the_uncovered_border_shows(void **state) {
    (void)state;
    static const PictureKind kinds[] = {PICTURE_FLAT, PICTURE_POINTS, PICTURE_CHECKER_FLOOR,
                                        PICTURE_PHOTO};
    static const int shifts[][2] = {{1, 0}, {0, -1}, {-3, 7}, {16, -16}};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        Image image = picture_make(kinds[k], 200, 150, 1);
        for (size_t i = 0; i < COUNT_OF(shifts); i++) {
            const Movement shift = {MOVEMENT_SHIFTED, shifts[i][0], shifts[i][1]};
            check(&image, shifted(&image, shift.right, shift.down), shift);
        }
        image_release(&image);
    }
}

static void colour_changes_and_stray_pixels_are_no_movement(void **state) {
    (void)state;
    for (PictureKind kind = 0; kind < PICTURE_KIND_COUNT; kind++) {
        Image image = picture_make(kind, 200, 150, 1);
        Image tinted = picture_copy(&image);
        for (size_t i = 0; i < image_pixel_count(&image); i++) {
            tinted.pixels[i].b = (uint8_t)(tinted.pixels[i].b + 6);
        }
        check(&image, tinted, (Movement){0});
        Image marked = picture_copy(&image);
        picture_paint(&marked, (Box){195, 3, 4, 5}, green);
        check(&marked, picture_copy(&image), (Movement){0});
        check(&image, marked, (Movement){0});
        image_release(&image);
    }
}

static void a_brighter_ramp_is_not_a_shifted_one(void **state) {
    (void)state;
    Image ramp = picture_filled(200, 20, green);
    Image brighter = picture_copy(&ramp);
    for (uint8_t x = 0; x < 200; x++) {
        picture_paint(&ramp, (Box){x, 0, 1, 20}, (Pixel){x, 0, 0, 255});
        picture_paint(&brighter, (Box){x, 0, 1, 20}, (Pixel){(uint8_t)(x + 8), 0, 0, 255});
    }
    check(&ramp, brighter, (Movement){0});
    image_release(&ramp);
}

static void one_object_that_moved_among_others_is_no_shift_of_the_picture(void **state) {
    (void)state;
    Image expected = picture_make(PICTURE_FLAT, 200, 150, 0);
    Image actual = picture_copy(&expected);
    picture_paint(&expected, (Box){20, 20, 15, 15}, green);
    picture_paint(&actual, (Box){23, 20, 15, 15}, green);
    check(&expected, actual, (Movement){0});
    image_release(&expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flips_and_half_turns_are_named),
        cmocka_unit_test(shifts_are_measured_whatever_the_uncovered_border_shows),
        cmocka_unit_test(colour_changes_and_stray_pixels_are_no_movement),
        cmocka_unit_test(a_brighter_ramp_is_not_a_shifted_one),
        cmocka_unit_test(one_object_that_moved_among_others_is_no_shift_of_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
