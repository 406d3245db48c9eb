#include "pictures.h"
#include "reference_png.h"

#include <string.h>

#include "image/decode.h"
#include "image/encode.h"

static Buffer encode(const Image *image, EncodeOptions options) {
    Buffer file = {0};
    Error error;
    assert_true(encode_png(image, &options, &file, &error));
    return file;
}

// Returns the size of the file.
static size_t check_round_trip(const Image *image, EncodeEffort effort, bool alpha) {
    Buffer file = encode(image, (EncodeOptions){.effort = effort, .alpha = alpha});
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
    const size_t fast = check_round_trip(&image, ENCODE_FAST, alpha);
    const size_t small = check_round_trip(&image, ENCODE_SMALL, alpha);
    if (fast > 2 * reference.length || 10 * small > 11 * reference.length) {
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
        Image tile = picture_make(PICTURE_NOISE, side, 3, side);
        const Image image = picture_filled(1920, 120, (Pixel){0});
        for (size_t i = 0; i < image_pixel_count(&image); i++) {
            image.pixels[i] = image_row(&tile, i / image.width % 3)[i % image.width % side];
        }
        check_image(image, true);
        image_release(&tile);
    }
}

static void the_bytes_do_not_depend_on_the_workers(void **state) {
    (void)state;
    Image image = picture_make(PICTURE_RINGS, 1000, 900, 0);
    Buffer alone = encode(&image, (EncodeOptions){0});
    for (size_t count = 1; count <= 20; count += 6) {
        Workers *const workers = workers_create(count);
        Buffer shared = encode(&image, (EncodeOptions){.workers = workers});
        assert_int_equal(shared.length, alone.length);
        assert_memory_equal(shared.data, alone.data, alone.length);
        buffer_release(&shared);
        workers_destroy(workers);
    }
    buffer_release(&alone);
    image_release(&image);
}

static void without_alpha_the_stored_colours_are_written(void **state) {
    (void)state;
    Image image = picture_filled(9, 3, (Pixel){10, 20, 30, 40});
    Buffer file = encode(&image, (EncodeOptions){.alpha = false});
    Image read = reference_png_read(&file);
    picture_paint(&image, (Box){0, 0, 9, 3}, (Pixel){10, 20, 30, 255});
    assert_same_picture(&read, &image);
    image_release(&read);
    image_release(&image);
    buffer_release(&file);
}

static void notes_travel_as_text_chunks(void **state) {
    (void)state;
    PngText notes = {0};
    assert_true(png_text_add(&notes, "Driver", "llvmpipe"));
    assert_true(png_text_add(&notes, "Scene", "café.ini"));
    assert_true(png_text_add(&notes, "Empty", ""));
    Image image = picture_filled(2, 2, (Pixel){0});
    Buffer file = encode(&image, (EncodeOptions){.notes = &notes});
    png_text_release(&notes);
    image_release(&image);
    static const char plain[] = "tEXtDriver\0llvmpipe";
    static const char international[] = "iTXtScene\0\0\0\0\0café.ini";
    assert_non_null(memmem(file.data, file.length, plain, sizeof plain - 1));
    assert_non_null(memmem(file.data, file.length, international, sizeof international - 1));

    Error error;
    assert_true(image_decode(file.data, file.length, 2, &image, &notes, &error));
    assert_string_equal(png_text_find(&notes, "Driver"), "llvmpipe");
    assert_string_equal(png_text_find(&notes, "Scene"), "café.ini");
    assert_string_equal(png_text_find(&notes, "Empty"), "");
    assert_null(png_text_find(&notes, "driver"));

    assert_true(png_text_add(&notes, " padded", "x"));
    assert_false(encode_png(&image, &(EncodeOptions){.notes = &notes}, &file, &error));
    assert_contains(error.message, "keyword");
    png_text_release(&notes);
    image_release(&image);
    buffer_release(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_pictures_come_back_alike_and_within_the_size_bounds),
        cmocka_unit_test(pictures_of_many_stripes_do_too),
        cmocka_unit_test(the_thinnest_and_longest_pictures_do_too),
        cmocka_unit_test(small_tiles_that_repeat_exactly_do_too),
        cmocka_unit_test(the_bytes_do_not_depend_on_the_workers),
        cmocka_unit_test(without_alpha_the_stored_colours_are_written),
        cmocka_unit_test(notes_travel_as_text_chunks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
