// ISA-L deflates rendered pictures five to ten times as fast as libdeflate, at up to twice the
// size. But it can miss the repeats in a finely tiled one, and write twenty times too much. So a
// sample of a large result is held against libdeflate, which takes over if it does far better.
#include "image/png_deflate.h"

#include <assert.h>
#include <isa-l/igzip_lib.h>
#include <libdeflate.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/memory.h"
#include "image/png_filter.h"

enum {
    STRIPE_SIZE = 128 << 10, // stays in the processor's cache between filtering and deflating
    OUTPUT_STEP = 64 << 10,
    SMALL_ENOUGH = 64 << 10, // a result below this is kept with no sample
    WORST_RATIO = 2,
};

typedef struct {
    const Image *image;
    size_t channels;
    PngFilter filter;
    size_t row_size;
    size_t stripe_rows;
    ARRAY(size_t) stripe_ends; // in the deflated stream
} Encoding;

typedef struct {
    struct isal_zstream stream;
    uint8_t level_buffer[ISAL_DEF_LVL2_SMALL];
    uint8_t stripe[];
} Deflater;

static size_t rows_in_stripe(const Encoding *encoding, size_t first) {
    return MIN(encoding->stripe_rows, encoding->image->height - first);
}

// Ends on a whole byte, so that the stripe's share of the stream is known.
static bool deflate_stripe(struct isal_zstream *stream, Buffer *out) {
    do {
        stream->next_out = buffer_reserve(out, OUTPUT_STEP);
        stream->avail_out = OUTPUT_STEP;
        if (!stream->next_out || isal_deflate(stream) != COMP_OK) {
            return false;
        }
        buffer_commit(out, OUTPUT_STEP - stream->avail_out);
    } while (stream->avail_out == 0 && stream->internal_state.state != ZSTATE_END);
    return true;
}

// When ISA-L's fast loop meets the start of a stream it hashes a register that holds an address, so
// the bytes would change from run to run. Its plain loop takes a start that is this short.
static bool deflate_opening(struct isal_zstream *stream, Buffer *out) {
    enum { OPENING_SIZE = 4 }; // no row is shorter
    const uint32_t rest = stream->avail_in - OPENING_SIZE;
    stream->avail_in = OPENING_SIZE;
    const bool done = deflate_stripe(stream, out);
    stream->avail_in = rest;
    return done;
}

static bool deflate_with_isal(Encoding *encoding, Buffer *out) {
    Deflater *const deflater =
        malloc(sizeof *deflater + encoding->stripe_rows * encoding->row_size);
    if (!deflater) {
        return false;
    }
    struct isal_zstream *const stream = &deflater->stream;
    isal_deflate_init(stream);
    stream->level = 2;
    stream->level_buf = deflater->level_buffer;
    stream->level_buf_size = sizeof deflater->level_buffer;
    stream->gzip_flag = IGZIP_ZLIB;
    stream->flush = SYNC_FLUSH;
    const size_t height = encoding->image->height;
    bool done = true;
    for (size_t first = 0; done && first < height; first += encoding->stripe_rows) {
        const size_t count = rows_in_stripe(encoding, first);
        stream->next_in = deflater->stripe;
        stream->avail_in = (uint32_t)(count * encoding->row_size);
        done = png_filter(encoding->image, encoding->channels, encoding->filter, first, count,
                          deflater->stripe) &&
               (first > 0 || deflate_opening(stream, out));
        stream->end_of_stream = first + count == height;
        done = done && deflate_stripe(stream, out) &&
               ARRAY_PUSH(&encoding->stripe_ends, stream->total_out);
    }
    free(deflater);
    return done;
}

static bool deflate_with_libdeflate(const Encoding *encoding, size_t first, size_t count,
                                    Buffer *out) {
    const size_t size = count * encoding->row_size;
    uint8_t *const filtered = memory_allocate(size, 1);
    struct libdeflate_compressor *const deflater = libdeflate_alloc_compressor(1);
    const size_t most = deflater ? libdeflate_zlib_compress_bound(deflater, size) : 0;
    void *const room = filtered && deflater ? buffer_reserve(out, most) : NULL;
    const bool done = room && png_filter(encoding->image, encoding->channels, encoding->filter,
                                         first, count, filtered);
    if (done) {
        buffer_commit(out, libdeflate_zlib_compress(deflater, filtered, size, room, most));
    }
    libdeflate_free_compressor(deflater);
    free(filtered);
    return done;
}

// The sample is the stripe in the middle of the stream, and so one where the bytes are spent.
static bool is_bloated(const Encoding *encoding, size_t size) {
    if (size < SMALL_ENOUGH) {
        return false;
    }
    const size_t *const ends = encoding->stripe_ends.items;
    size_t stripe = 0;
    while (ends[stripe] < size / 2) {
        stripe++;
    }
    const size_t first = stripe * encoding->stripe_rows;
    const size_t spent = ends[stripe] - (stripe > 0 ? ends[stripe - 1] : 0);
    Buffer sample = {0};
    const bool bloated =
        deflate_with_libdeflate(encoding, first, rows_in_stripe(encoding, first), &sample) &&
        spent > WORST_RATIO * sample.length;
    buffer_release(&sample);
    return bloated;
}

bool png_deflate(const Image *image, size_t channels, Buffer *out) {
    assert(image->pixels);
    const size_t row_size = png_filtered_row_size(image->width, channels);
    Encoding encoding = {
        .image = image,
        .channels = channels,
        .filter = png_filter_for_image(image, channels),
        .row_size = row_size,
        .stripe_rows = STRIPE_SIZE / row_size + 1,
    };
    const size_t start = out->length;
    bool done = deflate_with_isal(&encoding, out);
    if (done && is_bloated(&encoding, out->length - start)) {
        out->length = start;
        done = deflate_with_libdeflate(&encoding, 0, image->height, out);
    }
    free(encoding.stripe_ends.items);
    return done;
}
