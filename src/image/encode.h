// Pixels to the bytes of a file. Each function appends to `out`.
#pragma once

#include "base/buffer.h"
#include "image/image.h"
#include "image/png_text.h"

// For ordinary output: quick, and within 4 times the size that libpng writes, or 64 KiB more. RGBA
// if `alpha` is set, else RGB.
bool encode_png(const Image *image, bool alpha, Buffer *out, Error *error);

// For goldens, which live in version control: slower and smaller. RGB if the image is opaque.
// `text` is as for png_text_write().
bool encode_compact_png(const Image *image, const PngText *text, Buffer *out, Error *error);

// One channel: the image's red.
bool encode_grey_png(const Image *image, Buffer *out, Error *error);

// An animated PNG is written piece by piece, so that no more than a frame is in memory.
typedef struct {
    bool alpha;
    uint32_t frame_count;
    double fps;
    bool loop;

    uint32_t frames_written;
    uint32_t sequence;
} AnimatedPng;

// All frames have one size. The first brings the file's head, and the last its end.
bool encode_animation_frame(AnimatedPng *animation, const Image *frame, Buffer *out, Error *error);

// JPEG has no alpha, so the picture is laid over black.
bool encode_jpeg(const Image *image, Buffer *out, Error *error);

// Both take rows from the top down. A PFM has 1 or 3 channels, and stores the bottom row first.
bool encode_pfm(const float *values, uint32_t width, uint32_t height, size_t channels, Buffer *out,
                Error *error);
bool encode_pgm16(const uint16_t *values, uint32_t width, uint32_t height, Buffer *out,
                  Error *error);
