// Any valid PNG, through libpng. Its simplified reader is not used, because that applies gamma.
#include "image/decoders.h"

#include <png.h>
#include <string.h>

typedef struct {
    Bytes rest;
    Error *error;
} Reader;

static void on_error(png_structp png, png_const_charp message) {
    const Reader *const reader = png_get_error_ptr(png);
    // libpng and zlib have several wordings for a failed allocation, and no code.
    if (strcasestr(message, "memory")) {
        error_format(reader->error, "out of memory");
    } else {
        error_format(reader->error, "the PNG is damaged: %s", message);
    }
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void read_bytes(png_structp png, png_bytep target, size_t size) {
    Reader *const reader = png_get_io_ptr(png);
    if (size > reader->rest.size) {
        error_format(reader->error, "the PNG is truncated");
        png_longjmp(png, 1);
    }
    memcpy(target, reader->rest.data, size);
    reader->rest = bytes_after(reader->rest, size);
}

static void read_header(png_structp png, png_infop info) {
    // The size is judged afterwards, so that the message can name the limit.
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // A count of -1 skips every ancillary chunk but tRNS, whatever its size and content.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_chunk_malloc_max(png, 0);
    png_read_info(png, info);
}

static void read_pixels(png_structp png, png_infop info, const Image *image) {
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != image->width * sizeof(Pixel)) {
        png_error(png, "its rows do not convert to RGBA");
    }
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < image->height; y++) {
            png_read_row(png, (png_bytep)image_row(image, y), NULL);
        }
    }
    png_read_end(png, NULL);
}

// Whatever must outlive a jump back to here belongs to the caller.
static bool read_guarded(png_structp png, png_infop info, uint32_t max_side, Image *image,
                         Error *error) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    read_header(png, info);
    const uint32_t width = png_get_image_width(png, info);
    const uint32_t height = png_get_image_height(png, info);
    if (!image_check_size(width, height, max_side, error) ||
        !image_allocate(image, width, height, error)) {
        return false;
    }
    read_pixels(png, info, image);
    return true;
}

bool decode_png(Bytes file, uint32_t max_side, Image *image, Error *error) {
    Reader reader = {file, error};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info) {
        png_set_read_fn(png, &reader, read_bytes);
    }
    const bool done =
        info ? read_guarded(png, info, max_side, image, error) : FAIL_OUT_OF_MEMORY(error);
    png_destroy_read_struct(&png, &info, NULL);
    return done;
}
