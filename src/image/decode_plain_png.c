// Checking goldens is mostly reading them. This takes 3 ms for a rendered 1920x1080 picture, where
// libpng takes 20: libdeflate inflates it in one call, and flat areas are unfiltered in blocks.
#include "image/decoders.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "image/png_chunk.h"
#include "image/png_filter.h"

// Deflate cannot shrink anything further than this.
enum { BEST_RATIO = 1032 };

typedef struct {
    uint32_t width;
    uint32_t height;
    size_t channels;
    Bytes deflated; // in the file, or in `joined` when it came in several chunks
    Buffer joined;
} PlainPng;

static bool read_header(Bytes *rest, uint32_t max_side, PlainPng *png) {
    PngChunk chunk;
    if (!png_chunk_next(rest, &chunk) || !png_chunk_is(&chunk, "IHDR") ||
        chunk.content.size != PNG_HEADER_SIZE || !png_chunk_is_intact(&chunk)) {
        return false;
    }
    const uint8_t *const header = chunk.content.data;
    const uint8_t type = header[9];
    const uint8_t plain[] = {8, type == PNG_TYPE_RGB ? PNG_TYPE_RGB : PNG_TYPE_RGBA, 0, 0, 0};
    png->width = bytes_get_32(header);
    png->height = bytes_get_32(header + 4);
    png->channels = type == PNG_TYPE_RGB ? 3 : 4;
    Error ignored;
    return memcmp(header + 8, plain, sizeof plain) == 0 &&
           image_check_size(png->width, png->height, max_side, &ignored);
}

static bool add_data(PlainPng *png, Bytes content) {
    if (!png->deflated.data) {
        png->deflated = content;
        return true;
    }
    if (!png->joined.data) {
        buffer_append(&png->joined, png->deflated.data, png->deflated.size);
    }
    buffer_append(&png->joined, content.data, content.size);
    png->deflated = (Bytes){(const uint8_t *)png->joined.data, png->joined.length};
    return !png->joined.failed;
}

static bool leaves_pixels_alone(const PngChunk *chunk) {
    return chunk->type[0] >= 'a' && chunk->type[0] <= 'z' && !png_chunk_is(chunk, "tRNS");
}

static bool gather_data(Bytes rest, PlainPng *png) {
    PngChunk chunk;
    while (png_chunk_next(&rest, &chunk) && png_chunk_is_intact(&chunk)) {
        if (png_chunk_is(&chunk, "IEND")) {
            return png->deflated.size > 0;
        }
        if (!(png_chunk_is(&chunk, "IDAT") ? add_data(png, chunk.content)
                                           : leaves_pixels_alone(&chunk))) {
            return false;
        }
    }
    return false;
}

static bool inflate_exactly(Bytes deflated, uint8_t *target, size_t size) {
    struct libdeflate_decompressor *const inflater = libdeflate_alloc_decompressor();
    const bool done =
        inflater && libdeflate_zlib_decompress(inflater, deflated.data, deflated.size, target, size,
                                               NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(inflater);
    return done;
}

// The filtered rows are inflated into the far end of the image's own memory. The pixels then fill
// it from the near end and never catch up, which saves the page faults of a second buffer.
static bool read_pixels(const PlainPng *png, Image *image) {
    const size_t filtered_size = png_filtered_row_size(png->width, png->channels) * png->height;
    const size_t size = MAX(filtered_size, (size_t)png->width * png->height * sizeof(Pixel));
    if (filtered_size / BEST_RATIO > png->deflated.size) {
        return false;
    }
    *image = (Image){png->width, png->height, memory_allocate(size, 1)};
    if (!image->pixels) {
        return false;
    }
    uint8_t *const filtered = (uint8_t *)image->pixels + size - filtered_size;
    return inflate_exactly(png->deflated, filtered, filtered_size) &&
           png_unfilter(filtered, png->channels, image);
}

bool decode_plain_png(Bytes file, uint32_t max_side, Image *image) {
    Bytes rest = png_chunks_of(file);
    PlainPng png = {0};
    const bool done =
        read_header(&rest, max_side, &png) && gather_data(rest, &png) && read_pixels(&png, image);
    buffer_release(&png.joined);
    return done;
}
