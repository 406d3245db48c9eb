#include "pictures.h"
#include "reference_png.h"

#include <math.h>
#include <string.h>

#include "image/decode.h"
#include "image/decoders.h"
#include "image/png_chunk.h"
#include "image/png_text.h"

enum { WIDTH = 13, HEIGHT = 11, AFTER_HEADER = 33 };

static void add_gamma(png_structp png, png_infop info) {
    png_set_gAMA(png, info, 1.0);
    png_set_sBIT(png, info, &(png_color_8){1, 1, 1, 1, 1});
}

static uint8_t to_8_bits(uint32_t sample, int depth) {
    return (uint8_t)lround(sample * 255.0 / ((1 << depth) - 1));
}

static void check_direct_colour(int colour_type, size_t channels, int depth, bool interlaced) {
    uint8_t rows[WIDTH * HEIGHT * 8];
    uint8_t *next = rows;
    Image expected = picture_filled(WIDTH, HEIGHT, (Pixel){0});
    uint64_t seed = 5;
    for (size_t i = 0; i < image_pixel_count(&expected); i++) {
        uint8_t values[4] = {0};
        for (size_t c = 0; c < channels; c++) {
            const uint32_t sample = random_below(&seed, 1U << depth);
            if (depth == 16) {
                *next++ = (uint8_t)(sample >> 8);
            }
            *next++ = (uint8_t)sample;
            values[c] = to_8_bits(sample, depth);
        }
        const size_t step = channels >= 3;
        expected.pixels[i] = (Pixel){values[0], values[step], values[2 * step],
                                     channels % 2 == 0 ? values[channels - 1] : 255};
    }
    Buffer file = reference_png_write(
        &(ReferencePng){WIDTH, HEIGHT, colour_type, depth, interlaced, .rows = rows,
                        .row_size = (size_t)(next - rows) / HEIGHT, .add_chunks = add_gamma});
    Image actual = decode_or_fail(&file);
    assert_same_picture(&actual, &expected);
    image_release(&actual);
    image_release(&expected);
    buffer_release(&file);
}

static void every_depth_and_colour_type_is_read_as_stored(void **state) {
    (void)state;
    for (int interlaced = 0; interlaced < 2; interlaced++) {
        for (int depth = 1; depth <= 16; depth *= 2) {
            check_direct_colour(PNG_COLOR_TYPE_GRAY, 1, depth, interlaced);
        }
        for (int depth = 8; depth <= 16; depth *= 2) {
            check_direct_colour(PNG_COLOR_TYPE_GRAY_ALPHA, 2, depth, interlaced);
            check_direct_colour(PNG_COLOR_TYPE_RGB, 3, depth, interlaced);
            check_direct_colour(PNG_COLOR_TYPE_RGBA, 4, depth, interlaced);
        }
    }
}

static void add_palette(png_structp png, png_infop info) {
    png_set_PLTE(png, info, (png_color[]){{1, 2, 3}, {4, 5, 6}}, 2);
    png_set_tRNS(png, info, (png_byte[]){77}, 1, NULL);
}

static void add_colour_key(png_structp png, png_infop info) {
    png_set_tRNS(png, info, NULL, 0, &(png_color_16){.red = 1, .green = 2, .blue = 3});
}

static void transparency_comes_from_a_palette_or_a_colour_key(void **state) {
    (void)state;
    const ReferencePng sources[] = {
        {2, 1, PNG_COLOR_TYPE_PALETTE, 2, .rows = (uint8_t[]){0, 1}, .add_chunks = add_palette},
        {2, 1, PNG_COLOR_TYPE_RGB, 8, .rows = (uint8_t[]){1, 2, 3, 4, 5, 6},
         .add_chunks = add_colour_key},
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Buffer file = reference_png_write(&sources[i]);
        Image image = decode_or_fail(&file);
        assert_pixel(image.pixels[0], (Pixel){1, 2, 3, i == 0 ? 77 : 0}, 0);
        assert_pixel(image.pixels[1], (Pixel){4, 5, 6, 255}, 0);
        image_release(&image);
        buffer_release(&file);
    }
}

static void the_quick_decoder_undoes_every_filter(void **state) {
    (void)state;
    for (int filters = PNG_FILTER_NONE; filters <= PNG_FILTER_PAETH; filters *= 2) {
        for (PictureKind kind = 0; kind < PICTURE_KIND_COUNT; kind++) {
            Image expected = picture_make(kind, 131, 70, 3);
            ReferencePng source = reference_png_of(&expected, kind % 2 == PICTURE_NOISE % 2);
            source.filters = filters;
            Buffer file = reference_png_write(&source);
            Image actual = {0};
            assert_true(decode_plain_png((Bytes){(uint8_t *)file.data, file.length}, 131, &actual));
            assert_same_picture(&actual, &expected);
            image_release(&actual);
            image_release(&expected);
            buffer_release(&file);
        }
    }
}

static Buffer noise_file(bool interlaced) {
    Image image = picture_make(PICTURE_NOISE, WIDTH, HEIGHT, 9);
    ReferencePng source = reference_png_of(&image, true);
    source.interlaced = interlaced;
    const Buffer file = reference_png_write(&source);
    image_release(&image);
    return file;
}

static void a_cut_at_any_length_or_a_change_of_any_byte_is_an_error(void **state) {
    (void)state;
    for (int interlaced = 0; interlaced < 2; interlaced++) {
        Buffer file = noise_file(interlaced);
        for (size_t at = 4; at < file.length; at++) {
            assert_refused(file.data, at, IMAGE_MAX_SIDE, "the PNG is truncated");
            file.data[at] ^= 0x10;
            assert_refused(file.data, file.length, IMAGE_MAX_SIDE, "the PNG is");
            file.data[at] ^= 0x10;
        }
        buffer_release(&file);
    }
}

static void huge_chunks_and_trailing_bytes_do_no_harm(void **state) {
    (void)state;
    static const char huge[9 << 20] = "Comment";
    static const char note[] = "Author\0Rene";
    Image expected = picture_make(PICTURE_NOISE, WIDTH, HEIGHT, 9);
    for (int interlaced = 0; interlaced < 2; interlaced++) {
        Buffer plain = noise_file(interlaced);
        Buffer file = {0};
        buffer_append(&file, plain.data, AFTER_HEADER);
        png_chunk_write(&file, "iCCP", huge, sizeof huge);
        png_chunk_write(&file, "prVt", huge, sizeof huge);
        png_chunk_write(&file, "tEXt", note, sizeof note - 1);
        buffer_append(&file, plain.data + AFTER_HEADER, plain.length - AFTER_HEADER);
        buffer_append_text(&file, "and then some bytes");
        Image actual = decode_or_fail(&file);
        assert_same_picture(&actual, &expected);
        Arena arena = {0};
        assert_string_equal(png_text_find(&file, "Author", &arena), "Rene");
        arena_release(&arena);
        image_release(&actual);
        buffer_release(&file);
        buffer_release(&plain);
    }
    image_release(&expected);
}

static void check_limit(uint32_t width, uint32_t height, uint32_t max_side, const char *reason) {
    uint8_t header[PNG_HEADER_SIZE] = {[8] = 8, [9] = PNG_TYPE_RGB};
    bytes_put_32(header, width);
    bytes_put_32(header + 4, height);
    Buffer file = {0};
    buffer_append_text(&file, PNG_SIGNATURE);
    png_chunk_write(&file, "IHDR", header, sizeof header);
    png_chunk_write(&file, "IDAT", "xx", 2);
    png_chunk_write(&file, "IEND", NULL, 0);
    assert_refused(file.data, file.length, max_side, reason);
    buffer_release(&file);
}

static void limits_are_named_from_the_header_alone(void **state) {
    (void)state;
    check_limit(16385, 1, 16384, "limit of 16384 pixels a side");
    check_limit(1, 2000000000, IMAGE_MAX_SIDE, "limit of 65535 pixels a side");
    check_limit(16385, 16384, IMAGE_MAX_SIDE, "limit of 268435456 pixels in all");
}

static void other_formats_are_named(void **state) {
    (void)state;
    static const struct {
        char head[48];
        const char *name;
    } cases[] = {
        {"GIF89a", "GIF"},
        {"BM6", "BMP"},
        {"RIFF\1\0\0\0WEBPVP8 ", "WebP"},
        {"MM\0*", "TIFF"},
        {"\0\0\0 ftypavif", "AVIF"},
        {"\0\0\0 ftypheic", "HEIC"},
        {"\0\0\0\14JXL \r\n", "JPEG XL"},
        {"<?xml version=\"1.0\"?>\n<svg>", "SVG"},
        {"<!DOCTYPE html><svg>", "HTML"},
        {"8BPS", "PSD"},
        {"v/1\1", "EXR"},
        {"#?RADIANCE", "HDR"},
        {"DDS |", "DDS"},
        {"\xabKTX 20", "KTX"},
        {"%PDF-1.7", "PDF"},
        {"\x89PNG\n\x1a\n", "line ends"},
        {"[scene]", "not a PNG, JPEG or WebP"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(cases[i].head, sizeof cases[i].head, IMAGE_MAX_SIDE, cases[i].name);
    }
    assert_refused("", 0, IMAGE_MAX_SIDE, "empty");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_depth_and_colour_type_is_read_as_stored),
        cmocka_unit_test(transparency_comes_from_a_palette_or_a_colour_key),
        cmocka_unit_test(the_quick_decoder_undoes_every_filter),
        cmocka_unit_test(a_cut_at_any_length_or_a_change_of_any_byte_is_an_error),
        cmocka_unit_test(huge_chunks_and_trailing_bytes_do_no_harm),
        cmocka_unit_test(limits_are_named_from_the_header_alone),
        cmocka_unit_test(other_formats_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
