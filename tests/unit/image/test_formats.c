// The encoders of all but colour PNGs.
#include "pictures.h"

#include <string.h>

#include "image/encode.h"

static void a_jpeg_keeps_sharp_colours_and_lies_over_black(void **state) {
    (void)state;
    Image image = picture_make(PICTURE_PHOTO, 701, 603, 1); // more than one step of output
    picture_paint(&image, (Box){0, 0, 16, 16}, (Pixel){200, 100, 50, 128});
    picture_paint(&image, (Box){16, 0, 16, 16}, (Pixel){0, 0, 255, 255});
    picture_paint(&image, (Box){21, 0, 1, 16}, (Pixel){255, 0, 0, 255});
    Buffer file = {0};
    Error error;
    assert_true(encode_jpeg(&image, &file, &error));
    assert_true(file.length > 1 << 16);
    Image read = decode_or_fail(&file);
    assert_int_equal(read.height, 603);
    assert_pixel(image_row(&read, 4)[4], (Pixel){100, 50, 25, 255}, 2);
    assert_pixel(image_row(&read, 4)[21], (Pixel){255, 0, 0, 255}, 8);
    image_release(&read);
    image_release(&image);
    buffer_release(&file);
}

static void a_pfm_starts_with_the_bottom_row(void **state) {
    (void)state;
    static const char header[] = "Pf\n3 2\n-1.0\n";
    static const float stored[] = {4, 5, 6, 1, 2, 3};
    Buffer file = {0};
    Error error;
    assert_true(encode_pfm((const float[]){1, 2, 3, 4, 5, 6}, 3, 2, 1, &file, &error));
    assert_int_equal(file.length, strlen(header) + sizeof stored);
    assert_memory_equal(file.data, header, strlen(header));
    assert_memory_equal(file.data + strlen(header), stored, sizeof stored);
    buffer_release(&file);
}

static void a_pgm_has_the_high_byte_first(void **state) {
    (void)state;
    Buffer file = {0};
    Error error;
    assert_true(encode_pgm16((const uint16_t[]){0x0102, 0xfffe}, 1, 2, &file, &error));
    assert_string_equal(file.data, "P5\n1 2\n65535\n\x01\x02\xff\xfe");
    buffer_release(&file);
}

static void a_grey_png_holds_the_red(void **state) {
    (void)state;
    Image image = picture_filled(3, 2, (Pixel){77, 1, 2, 3});
    Buffer file = {0};
    Error error;
    assert_true(encode_grey_png(&image, &file, &error));
    Image read = decode_or_fail(&file);
    assert_pixel(image_row(&read, 1)[2], (Pixel){77, 77, 77, 255}, 0);
    image_release(&read);
    image_release(&image);
    buffer_release(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_jpeg_keeps_sharp_colours_and_lies_over_black),
        cmocka_unit_test(a_pfm_starts_with_the_bottom_row),
        cmocka_unit_test(a_pgm_has_the_high_byte_first),
        cmocka_unit_test(a_grey_png_holds_the_red),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
