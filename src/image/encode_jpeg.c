#include "image/encode.h"

#include <setjmp.h>
#include <stdio.h> // jpeglib.h needs FILE
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h> // after jpeglib.h, whose settings number the messages

enum { QUALITY = 95 };

typedef struct {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    FILE *memory;
    Error *error;
} Writer;

static void on_error(j_common_ptr jpeg) {
    Writer *const writer = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    const int code = jpeg->err->msg_code;
    error_format(writer->error, "cannot make a JPEG: %s",
                 code == JERR_OUT_OF_MEMORY || code == JERR_FILE_WRITE ? "out of memory" : message);
    longjmp(writer->escape, 1);
}

// Whatever must outlive a jump back to here belongs to the caller.
static bool write_guarded(Writer *writer, const Image *image, Pixel *row) {
    struct jpeg_compress_struct *const jpeg = &writer->jpeg;
    if (setjmp(writer->escape)) {
        return false;
    }
    jpeg_create_compress(jpeg);
    jpeg_stdio_dest(jpeg, writer->memory);
    jpeg->image_width = image->width;
    jpeg->image_height = image->height;
    jpeg->input_components = sizeof(Pixel);
    jpeg->in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, QUALITY, TRUE);
    // Colour at full resolution: a rendered picture has sharp coloured edges.
    jpeg->comp_info[0].h_samp_factor = 1;
    jpeg->comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(jpeg, TRUE);
    for (size_t y = 0; y < image->height; y++) {
        memcpy(row, image_row(image, y), image->width * sizeof *row);
        alpha_premultiply(row, image->width);
        (void)jpeg_write_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)row}, 1); // it never suspends
    }
    jpeg_finish_compress(jpeg);
    return true;
}

bool encode_jpeg(const Image *image, Buffer *out, Error *error) {
    char *bytes = NULL;
    size_t size = 0;
    Writer writer = {.memory = open_memstream(&bytes, &size), .error = error};
    writer.jpeg.err = jpeg_std_error(&writer.errors);
    writer.jpeg.client_data = &writer;
    writer.errors.error_exit = on_error;
    Pixel *const row = calloc(image->width, sizeof *row);
    const bool done =
        row && writer.memory ? write_guarded(&writer, image, row) : FAIL_OUT_OF_MEMORY(error);
    jpeg_destroy_compress(&writer.jpeg);
    out->failed |= !writer.memory || fclose(writer.memory) != 0 || !bytes;
    buffer_append(out, bytes, size);
    free(bytes);
    free(row);
    return done && (!out->failed || FAIL_OUT_OF_MEMORY(error));
}
