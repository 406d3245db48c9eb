#include "image/decoders.h"

#include <setjmp.h>
#include <stdio.h> // jpeglib.h needs FILE

#include <jpeglib.h>

#include <jerror.h> // after jpeglib.h, whose settings number the messages

// Each scan of a progressive file costs a pass over the picture. Real ones have about ten.
enum { MAX_SCANS = 500, EXIF_MARKER = JPEG_APP0 + 1 };

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    Error *error;
} Reader;

static void on_error(j_common_ptr jpeg) {
    Reader *const reader = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    switch (jpeg->err->msg_code) {
    case JWRN_JPEG_EOF:
        error_format(reader->error, "the JPEG is truncated");
        break;
    case JERR_OUT_OF_MEMORY:
        error_format(reader->error, "out of memory");
        break;
    default:
        error_format(reader->error, "the JPEG cannot be decoded: %s", message);
        break;
    }
    longjmp(reader->escape, 1);
}

// libjpeg only warns when it makes up pixels that are missing or unreadable.
static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    const bool harmless = code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR ||
                          code == JWRN_ADOBE_XFORM || code == JWRN_NOT_SEQUENTIAL;
    if (level < 0 && !harmless) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg) {
    Reader *const reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MAX_SCANS) {
        error_format(reader->error, "the JPEG is past the limit of %d scans", MAX_SCANS);
        longjmp(reader->escape, 1);
    }
}

static unsigned find_orientation(const struct jpeg_decompress_struct *jpeg) {
    unsigned orientation = 0;
    for (jpeg_saved_marker_ptr at = jpeg->marker_list; at && orientation == 0; at = at->next) {
        orientation = exif_orientation((Bytes){at->data, at->data_length});
    }
    return orientation;
}

// Files with Adobe's marker store how much light each ink lets through; the others, how much ink.
static void cmyk_to_rgb(Pixel *row, size_t width, bool adobe) {
    const uint8_t invert = adobe ? 0 : UINT8_MAX;
    for (size_t x = 0; x < width; x++) {
        const Pixel inks = row[x];
        const uint8_t light = inks.a ^ invert;
        row[x] =
            (Pixel){alpha_multiply(inks.r ^ invert, light), alpha_multiply(inks.g ^ invert, light),
                    alpha_multiply(inks.b ^ invert, light), UINT8_MAX};
    }
}

static void read_pixels(struct jpeg_decompress_struct *jpeg, const Image *image) {
    const bool inks = jpeg->jpeg_color_space == JCS_CMYK || jpeg->jpeg_color_space == JCS_YCCK;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
    // Reading from memory never suspends, and that is all these results would tell.
    (void)jpeg_start_decompress(jpeg);
    for (size_t y = 0; y < image->height; y++) {
        JSAMPROW row = (JSAMPROW)image_row(image, y);
        (void)jpeg_read_scanlines(jpeg, &row, 1);
        if (inks) {
            cmyk_to_rgb(image_row(image, y), image->width, jpeg->saw_Adobe_marker);
        }
    }
    (void)jpeg_finish_decompress(jpeg);
}

// Whatever must outlive a jump back to here belongs to the caller.
static bool read_guarded(Reader *reader, const Bytes *file, uint32_t max_side, Image *image) {
    struct jpeg_decompress_struct *const jpeg = &reader->jpeg;
    if (setjmp(reader->escape)) {
        // libjpeg has a limit of its own on size, which may not be the lowest.
        if (reader->errors.msg_code == JERR_IMAGE_TOO_BIG) {
            (void)image_check_size(jpeg->image_width, jpeg->image_height,
                                   MIN(max_side, (uint32_t)JPEG_MAX_DIMENSION), reader->error);
        }
        return false;
    }
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, file->data, file->size);
    jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
    (void)jpeg_read_header(jpeg, TRUE);
    if (!image_check_size(jpeg->image_width, jpeg->image_height, max_side, reader->error) ||
        !image_allocate(image, jpeg->image_width, jpeg->image_height, reader->error)) {
        return false;
    }
    const unsigned orientation = find_orientation(jpeg);
    read_pixels(jpeg, image);
    return exif_apply_orientation(image, orientation, reader->error);
}

bool decode_jpeg(Bytes file, uint32_t max_side, Image *image, Error *error) {
    Reader reader = {.progress = {.progress_monitor = on_progress}, .error = error};
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.jpeg.client_data = &reader;
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    const bool done = read_guarded(&reader, &file, max_side, image);
    jpeg_destroy_decompress(&reader.jpeg);
    return done;
}
