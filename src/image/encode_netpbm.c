// Numbers rather than colours: a line of text, and then the samples as they are.
#include "image/encode.h"

#include <assert.h>
#include <inttypes.h>

#include "image/bytes.h"

bool encode_pfm(const float *values, uint32_t width, uint32_t height, size_t channels, Buffer *out,
                Error *error) {
    assert(channels == 1 || channels == 3);
    // The sign of the scale tells the byte order.
    buffer_printf(out, "%s\n%" PRIu32 " %" PRIu32 "\n%s\n", channels == 3 ? "PF" : "Pf", width,
                  height, __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "-1.0" : "1.0");
    const size_t row = width * channels;
    (void)buffer_reserve(out, row * height * sizeof *values);
    for (size_t y = height; y > 0; y--) {
        buffer_append(out, values + (y - 1) * row, row * sizeof *values);
    }
    return !out->failed || FAIL_OUT_OF_MEMORY(error);
}

bool encode_pgm16(const uint16_t *values, uint32_t width, uint32_t height, Buffer *out,
                  Error *error) {
    const size_t count = (size_t)width * height;
    buffer_printf(out, "P5\n%" PRIu32 " %" PRIu32 "\n65535\n", width, height);
    uint8_t *const room = buffer_reserve(out, count * sizeof *values);
    if (!room) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        bytes_put_16(room + i * sizeof *values, values[i]);
    }
    buffer_commit(out, count * sizeof *values);
    return true;
}
