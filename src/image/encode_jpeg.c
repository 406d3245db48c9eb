#include "image/encode.h"

#include <setjmp.h>
#include <stdio.h> // jpeglib.h needs FILE
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h> // after jpeglib.h, whose settings number the messages

#include "image/alpha.h"

enum { QUALITY = 95, OUTPUT_STEP = 1 << 16 };

typedef struct {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination;
    jmp_buf escape;
    Buffer *out;
    Error *error;
} Writer;

static void on_error(j_common_ptr jpeg) {
    Writer *const writer = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    error_format(writer->error, "cannot make a JPEG: %s",
                 jpeg->err->msg_code == JERR_OUT_OF_MEMORY ? "out of memory" : message);
    longjmp(writer->escape, 1);
}

static void begin_step(j_compress_ptr jpeg) {
    const Writer *const writer = jpeg->client_data;
    jpeg->dest->next_output_byte = buffer_reserve(writer->out, OUTPUT_STEP);
    jpeg->dest->free_in_buffer = OUTPUT_STEP;
    if (writer->out->failed) {
        ERREXIT(jpeg, JERR_OUT_OF_MEMORY);
    }
}

static boolean next_step(j_compress_ptr jpeg) {
    const Writer *const writer = jpeg->client_data;
    buffer_commit(writer->out, OUTPUT_STEP);
    begin_step(jpeg);
    return TRUE;
}

static void end_last_step(j_compress_ptr jpeg) {
    const Writer *const writer = jpeg->client_data;
    buffer_commit(writer->out, OUTPUT_STEP - jpeg->dest->free_in_buffer);
}

// Whatever must outlive a jump back to here belongs to the caller.
static bool write_guarded(Writer *writer, const Image *image, Pixel *row) {
    struct jpeg_compress_struct *const jpeg = &writer->jpeg;
    if (setjmp(writer->escape)) {
        return false;
    }
    jpeg_create_compress(jpeg);
    jpeg->dest = &writer->destination;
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
    Writer writer = {
        .destination = {.init_destination = begin_step,
                        .empty_output_buffer = next_step,
                        .term_destination = end_last_step},
        .out = out,
        .error = error,
    };
    writer.jpeg.err = jpeg_std_error(&writer.errors);
    writer.jpeg.client_data = &writer;
    writer.errors.error_exit = on_error;
    Pixel *const row = calloc(image->width, sizeof *row);
    const bool done = row ? write_guarded(&writer, image, row) : FAIL_OUT_OF_MEMORY(error);
    jpeg_destroy_compress(&writer.jpeg);
    free(row);
    return done;
}
