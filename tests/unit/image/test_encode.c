#include "pictures.h"
#include "reference_png.h"

#include <string.h>

#include "image/decode.h"
#include "image/encode.h"

// Returns the size of the file, which it releases.
static size_t check_round_trip(const Image *image, Buffer file) {
    Image theirs = reference_png_read(&file);
    Image ours = decode_or_fail(&file);
    assert_same_picture(&theirs, image);
    assert_same_picture(&ours, image);
    const size_t size = file.length;
    image_release(&theirs);
    image_release(&ours);
    buffer_release(&file);
    return size;
}

// Releases the image.
static void check_image(Image image, bool alpha) {
    const ReferencePng source = reference_png_of(&image, alpha);
    Buffer reference = reference_png_write(&source);
    Buffer files[2] = {{0}};
    Error error;
    assert_true(encode_png(&image, alpha, &files[0], &error));
    assert_true(encode_compact_png(&image, NULL, &files[1], &error));
    const size_t fast = check_round_trip(&image, files[0]);
    const size_t small = check_round_trip(&image, files[1]);
    if (fast > MAX(4 * reference.length, reference.length + 65536) ||
        10 * small > 11 * reference.length) {
        fail_msg("%ux%u, alpha %d: %zu and %zu bytes against libpng's %zu", image.width,
                 image.height, alpha, fast, small, reference.length);
    }
    buffer_release(&reference);
    image_release(&image);
}

static void check_picture(PictureKind kind, uint32_t width, uint32_t height, bool alpha) {
    check_image(picture_make(kind, width, height, width), alpha || kind == PICTURE_NOISE);
}

static void random_pictures_come_back_alike_and_within_the_size_bounds(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (unsigned i = 0; i < 200; i++) {
        const uint32_t most = i < 120 ? 40 : 400;
        const uint32_t width = 1 + random_below(&seed, most);
        const uint32_t height = 1 + random_below(&seed, most);
        check_picture(i % PICTURE_KIND_COUNT, width, height, random_below(&seed, 2) == 0);
    }
}

static void pictures_of_many_stripes_do_too(void **state) {
    (void)state;
    for (PictureKind kind = 0; kind < PICTURE_KIND_COUNT; kind++) {
        check_picture(kind, 512, 512, false);
        check_picture(kind, 1920, 300, false);
    }
}

static void the_thinnest_and_longest_pictures_do_too(void **state) {
    (void)state;
    check_picture(PICTURE_NOISE, 1, 1, true);
    check_picture(PICTURE_BLANK, 1, 1, false);
    check_picture(PICTURE_GRADIENT, IMAGE_MAX_SIDE, 5, false);
    check_picture(PICTURE_PHOTO, 1, IMAGE_MAX_SIDE, true);
}

static void small_tiles_that_repeat_exactly_do_too(void **state) {
    (void)state;
    for (uint32_t side = 2; side < 100; side += side / 2) {
        Image tile = picture_make(PICTURE_NOISE, side, side, side);
        const Image image = picture_filled(1920, 240, (Pixel){0});
        for (size_t i = 0; i < image_pixel_count(&image); i++) {
            image.pixels[i] = image_row(&tile, i / image.width % side)[i % image.width % side];
        }
        check_image(image, true);
        image_release(&tile);
    }
}

static void the_bytes_do_not_depend_on_what_was_encoded_before(void **state) {
    (void)state;
    Image image = picture_make(PICTURE_RINGS, 1000, 900, 0);
    Buffer alone = {0};
    Error error;
    assert_true(encode_png(&image, false, &alone, &error));
    for (PictureKind kind = 0; kind < PICTURE_KIND_COUNT; kind++) {
        check_picture(kind, 1000, 50, false);
        Buffer again = {0};
        assert_true(encode_png(&image, false, &again, &error));
        assert_int_equal(again.length, alone.length);
        assert_memory_equal(again.data, alone.data, alone.length);
        buffer_release(&again);
    }
    buffer_release(&alone);
    image_release(&image);
}

// Each file is given all its room first, which moves the encoder's own memory on. ISA-L's fast loop
// starts differently at about one place in 500.
static void the_bytes_do_not_depend_on_where_the_encoder_lies(void **state) {
    (void)state;
    enum { PLACES = 4000 };
    Pixel pixels[8 * 8];
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        pixels[i] = (Pixel){255, 0, 0, 255};
    }
    const Image red = {.width = 8, .height = 8, .pixels = pixels};
    Buffer files[PLACES] = {{0}};
    Error error;
    for (size_t i = 0; i < PLACES; i++) {
        assert_non_null(buffer_reserve(&files[i], 1 << 17));
        assert_true(encode_png(&red, false, &files[i], &error));
        assert_int_equal(files[i].length, files[0].length);
        assert_memory_equal(files[i].data, files[0].data, files[0].length);
    }
    for (size_t i = 0; i < PLACES; i++) {
        buffer_release(&files[i]);
    }
}

static void without_alpha_the_stored_colours_are_written(void **state) {
    (void)state;
    Image image = picture_filled(9, 3, (Pixel){10, 20, 30, 40});
    Buffer file = {0};
    Error error;
    assert_true(encode_png(&image, false, &file, &error));
    Image read = reference_png_read(&file);
    picture_paint(&image, (Box){0, 0, 9, 3}, (Pixel){10, 20, 30, 255});
    assert_same_picture(&read, &image);
    image_release(&read);
    image_release(&image);
    buffer_release(&file);
}

static void text_travels_in_chunks(void **state) {
    (void)state;
    const PngText text[] = {
        {"Driver", "llvmpipe"}, {"Absent", NULL}, {"Scene", "café.ini"}, {"Empty", ""}, {0}};
    Image image = picture_filled(2, 2, (Pixel){0});
    Buffer file = {0};
    Error error;
    assert_true(encode_compact_png(&image, text, &file, &error));
    image_release(&image);
    static const char plain[] = "tEXtDriver\0llvmpipe";
    static const char international[] = "iTXtScene\0\0\0\0\0café.ini";
    assert_non_null(memmem(file.data, file.length, plain, sizeof plain - 1));
    assert_non_null(memmem(file.data, file.length, international, sizeof international - 1));

    Arena arena = {0};
    assert_string_equal(png_text_find(&file, "Driver", &arena), "llvmpipe");
    assert_string_equal(png_text_find(&file, "Scene", &arena), "café.ini");
    assert_string_equal(png_text_find(&file, "Empty", &arena), "");
    assert_null(png_text_find(&file, "driver", &arena));
    assert_null(png_text_find(&file, "Absent", &arena));
    arena_release(&arena);
    buffer_release(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_pictures_come_back_alike_and_within_the_size_bounds),
        cmocka_unit_test(pictures_of_many_stripes_do_too),
        cmocka_unit_test(the_thinnest_and_longest_pictures_do_too),
        cmocka_unit_test(small_tiles_that_repeat_exactly_do_too),
        cmocka_unit_test(the_bytes_do_not_depend_on_what_was_encoded_before),
        cmocka_unit_test(the_bytes_do_not_depend_on_where_the_encoder_lies),
        cmocka_unit_test(without_alpha_the_stored_colours_are_written),
        cmocka_unit_test(text_travels_in_chunks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
