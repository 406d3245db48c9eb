// The PNGs that people keep are written by libpng, with its default filters and compression.
#include "image/encode.h"

#include <png.h>
#include <stdlib.h>

// Large, so that most files have their pixels in one chunk.
enum { CHUNK_SIZE = 1 << 20 };

typedef struct {
    const Image *image;
    int color_type;
    const PngText *text; // may be NULL
    uint8_t *grey_row;
} Content;

// The header and the text are valid, so all that can go wrong inside libpng is an allocation.
static void on_error(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void write_bytes(png_structp png, png_bytep data, size_t size) {
    buffer_append(png_get_io_ptr(png), data, size);
}

static png_const_bytep row_of(const Content *content, size_t y) {
    const Pixel *const pixels = image_row(content->image, y);
    if (!content->grey_row) {
        return (png_const_bytep)pixels;
    }
    for (size_t x = 0; x < content->image->width; x++) {
        content->grey_row[x] = pixels[x].r;
    }
    return content->grey_row;
}

static bool write_guarded(png_structp png, png_infop info, const Content *content, Buffer *out) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    const Image *const image = content->image;
    png_set_write_fn(png, out, write_bytes, NULL); // it flushes only when it is asked to
    png_set_compression_buffer_size(png, CHUNK_SIZE);
    png_set_IHDR(png, info, image->width, image->height, 8, content->color_type, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_text_write(content->text, out);
    if (content->color_type == PNG_COLOR_TYPE_RGB) {
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    }
    for (size_t y = 0; y < image->height; y++) {
        png_write_row(png, row_of(content, y));
    }
    png_write_end(png, NULL);
    return !out->failed;
}

static bool write_png(const Content *content, Buffer *out, Error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    const bool done = info && write_guarded(png, info, content, out);
    png_destroy_write_struct(&png, &info);
    return done || FAIL_OUT_OF_MEMORY(error);
}

bool encode_compact_png(const Image *image, const PngText *text, Buffer *out, Error *error) {
    const int color_type = image_is_opaque(image) ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA;
    return write_png(&(Content){image, color_type, text, NULL}, out, error);
}

bool encode_grey_png(const Image *image, Buffer *out, Error *error) {
    uint8_t *const row = malloc(image->width);
    const bool done = row ? write_png(&(Content){image, PNG_COLOR_TYPE_GRAY, NULL, row}, out, error)
                          : FAIL_OUT_OF_MEMORY(error);
    free(row);
    return done;
}
