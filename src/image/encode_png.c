// The file around the pixels, for a still PNG and an animated one.
#include "image/encode.h"

#include <assert.h>
#include <math.h>

#include "image/png_chunk.h"
#include "image/png_deflate.h"

typedef struct {
    uint32_t numerator;
    uint32_t denominator;
} Fraction;

static void write_head(const Image *image, bool alpha, Buffer *out) {
    uint8_t header[PNG_HEADER_SIZE] = {[8] = 8, [9] = alpha ? PNG_TYPE_RGBA : PNG_TYPE_RGB};
    bytes_put_32(header, image->width);
    bytes_put_32(header + 4, image->height);
    buffer_append(out, PNG_SIGNATURE, PNG_SIGNATURE_SIZE);
    png_chunk_write(out, "IHDR", header, sizeof header);
}

// An IDAT chunk, or with a sequence number an fdAT. One holds 2 GiB, twice the largest image.
static void write_pixels(const Image *image, bool alpha, uint32_t sequence, Buffer *out) {
    const size_t start = png_chunk_begin(out, sequence > 0 ? "fdAT" : "IDAT");
    if (sequence > 0) {
        uint8_t number[4];
        bytes_put_32(number, sequence);
        buffer_append(out, number, sizeof number);
    }
    out->failed = !png_deflate(image, alpha ? 4 : 3, out) || out->failed;
    png_chunk_end(out, start);
}

bool encode_png(const Image *image, bool alpha, Buffer *out, Error *error) {
    write_head(image, alpha, out);
    write_pixels(image, alpha, 0, out);
    png_chunk_write(out, "IEND", NULL, 0);
    return !out->failed || FAIL_OUT_OF_MEMORY(error);
}

// A frame's time in seconds, as the last convergent of its continued fraction that fits 16 bits.
static Fraction frame_delay(double fps) {
    double rest = fmin(fmax(1 / fps, 1.0 / (UINT16_MAX - 1)), UINT16_MAX);
    Fraction before = {0, 1};
    Fraction best = {1, 0};
    for (;;) {
        const double whole = floor(rest);
        const double numerator = whole * best.numerator + before.numerator;
        const double denominator = whole * best.denominator + before.denominator;
        if (numerator > UINT16_MAX || denominator > UINT16_MAX) {
            return best;
        }
        before = best;
        best = (Fraction){(uint32_t)numerator, (uint32_t)denominator};
        rest = 1 / fmax(rest - whole, 1e-9);
    }
}

static void write_animation_control(const AnimatedPng *animation, Buffer *out) {
    uint8_t control[8];
    bytes_put_32(control, animation->frame_count);
    bytes_put_32(control + 4, animation->loop ? 0 : 1); // times to play; 0 is for ever
    png_chunk_write(out, "acTL", control, sizeof control);
}

// The fields left at zero put the frame at the top left, and have it replace the last one.
static void write_frame_control(AnimatedPng *animation, const Image *frame, Buffer *out) {
    const Fraction delay = frame_delay(animation->fps);
    uint8_t control[26] = {0};
    bytes_put_32(control, animation->sequence++);
    bytes_put_32(control + 4, frame->width);
    bytes_put_32(control + 8, frame->height);
    bytes_put_16(control + 20, delay.numerator);
    bytes_put_16(control + 22, delay.denominator);
    png_chunk_write(out, "fcTL", control, sizeof control);
}

bool encode_animation_frame(AnimatedPng *animation, const Image *frame, Buffer *out, Error *error) {
    assert(animation->frames_written < animation->frame_count);
    const bool first = animation->frames_written == 0;
    if (first) {
        write_head(frame, animation->alpha, out);
        write_animation_control(animation, out);
    }
    write_frame_control(animation, frame, out);
    write_pixels(frame, animation->alpha, first ? 0 : animation->sequence++, out);
    if (++animation->frames_written == animation->frame_count) {
        png_chunk_write(out, "IEND", NULL, 0);
    }
    return !out->failed || FAIL_OUT_OF_MEMORY(error);
}
