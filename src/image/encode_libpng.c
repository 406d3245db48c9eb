// The PNGs that people keep are written by libpng, with its default filters and compression.
#include "image/encode.h"

#include <png.h>
#include <stdlib.h>

static void on_error(png_structp png, png_const_charp message) {
    error_format(png_get_error_ptr(png), "cannot make a PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void write_bytes(png_structp png, png_bytep data, size_t size) {
    buffer_append(png_get_io_ptr(png), data, size);
}

static void flush_nothing(png_structp png) {
    (void)png;
}

static bool write_guarded(png_structp png, png_infop info, const Image *image, png_bytep row) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_IHDR(png, info, image->width, image->height, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width; x++) {
            row[x] = image_row(image, y)[x].r;
        }
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    return true;
}

bool encode_grey_png(const Image *image, Buffer *out, Error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    png_bytep row = info ? malloc(image->width) : NULL;
    if (row) {
        png_set_write_fn(png, out, write_bytes, flush_nothing);
    }
    const bool done = row ? write_guarded(png, info, image, row) : FAIL_OUT_OF_MEMORY(error);
    png_destroy_write_struct(&png, &info);
    free(row);
    return done && (!out->failed || FAIL_OUT_OF_MEMORY(error));
}
