#include "pictures.h"
#include "reference_png.h"

#include "image/encode.h"
#include "image/png_chunk.h"

enum { WIDTH = 20, HEIGHT = 10, FRAMES = 3 };

static Buffer animate(double fps, bool loop) {
    AnimatedPng animation = {.alpha = true, .frame_count = FRAMES, .fps = fps, .loop = loop};
    Buffer file = {0};
    for (uint64_t frame = 0; frame < FRAMES; frame++) {
        Image image = picture_make(PICTURE_NOISE, WIDTH, HEIGHT, frame);
        Error error;
        assert_true(encode_animation_frame(&animation, &image, &file, &error));
        image_release(&image);
    }
    return file;
}

static Bytes chunks_of(const Buffer *file) {
    return bytes_after((Bytes){(const uint8_t *)file->data, file->length}, PNG_SIGNATURE_SIZE);
}

static Bytes expect_chunk(Bytes *rest, const char *type) {
    PngChunk chunk;
    assert_true(png_chunk_next(rest, &chunk));
    assert_memory_equal(chunk.type, type, 4);
    assert_true(png_chunk_is_intact(&chunk));
    return chunk.content;
}

// Wraps a frame's data as a still PNG, for libpng to read.
static void check_frame(Bytes header, Bytes data, uint64_t frame) {
    Buffer still = {0};
    buffer_append_text(&still, PNG_SIGNATURE);
    png_chunk_write(&still, "IHDR", header.data, header.size);
    png_chunk_write(&still, "IDAT", data.data, data.size);
    png_chunk_write(&still, "IEND", NULL, 0);
    Image actual = reference_png_read(&still);
    Image expected = picture_make(PICTURE_NOISE, WIDTH, HEIGHT, frame);
    assert_same_picture(&actual, &expected);
    image_release(&actual);
    image_release(&expected);
    buffer_release(&still);
}

static void frames_are_numbered_in_order_and_replace_each_other(void **state) {
    (void)state;
    Buffer file = animate(25, false);
    Bytes rest = chunks_of(&file);
    const Bytes header = expect_chunk(&rest, "IHDR");
    assert_memory_equal(expect_chunk(&rest, "acTL").data, "\0\0\0\3\0\0\0\1", 8);
    uint8_t sequence = 0;
    for (uint64_t frame = 0; frame < FRAMES; frame++) {
        const uint8_t control[26] = {
            [3] = sequence++, [7] = WIDTH, [11] = HEIGHT, [21] = 1, [23] = 25};
        assert_memory_equal(expect_chunk(&rest, "fcTL").data, control, sizeof control);
        Bytes data = expect_chunk(&rest, frame == 0 ? "IDAT" : "fdAT");
        if (frame > 0) {
            assert_int_equal(bytes_get_32(data.data), sequence++);
            data = bytes_after(data, 4);
        }
        check_frame(header, data, frame);
    }
    expect_chunk(&rest, "IEND");
    assert_int_equal(rest.size, 0);
    buffer_release(&file);
}

static void a_loop_plays_for_ever_at_the_nearest_rate_that_fits(void **state) {
    (void)state;
    static const struct {
        double fps;
        uint32_t numerator, denominator;
    } cases[] = {
        {30, 1, 30}, {29.97, 100, 2997}, {30000.0 / 1001, 1001, 30000},
        {0.4, 5, 2}, {1e9, 1, 65534},    {1e-9, 65535, 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer file = animate(cases[i].fps, true);
        Bytes rest = chunks_of(&file);
        expect_chunk(&rest, "IHDR");
        assert_int_equal(bytes_get_32(expect_chunk(&rest, "acTL").data + 4), 0);
        assert_int_equal(bytes_get_32(expect_chunk(&rest, "fcTL").data + 20),
                         cases[i].numerator << 16 | cases[i].denominator);
        buffer_release(&file);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_are_numbered_in_order_and_replace_each_other),
        cmocka_unit_test(a_loop_plays_for_ever_at_the_nearest_rate_that_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
