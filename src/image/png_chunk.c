#include "image/png_chunk.h"

#include <libdeflate.h>
#include <string.h>

enum { FIELD = 4, FRAME = 3 * FIELD };

Bytes png_chunks_of(Bytes file) {
    const bool is_png = file.size >= PNG_SIGNATURE_SIZE &&
                        memcmp(file.data, PNG_SIGNATURE, PNG_SIGNATURE_SIZE) == 0;
    return is_png ? bytes_after(file, PNG_SIGNATURE_SIZE) : (Bytes){0};
}

bool png_chunk_next(Bytes *rest, PngChunk *chunk) {
    if (rest->size < FRAME || bytes_get_32(rest->data) > rest->size - FRAME) {
        return false;
    }
    const uint8_t *const type = rest->data + FIELD;
    *chunk = (PngChunk){type, {type + FIELD, bytes_get_32(rest->data)}};
    *rest = bytes_after(*rest, FRAME + chunk->content.size);
    return true;
}

bool png_chunk_is(const PngChunk *chunk, const char *type) {
    return memcmp(chunk->type, type, FIELD) == 0;
}

bool png_chunk_is_intact(const PngChunk *chunk) {
    const size_t size = FIELD + chunk->content.size;
    return libdeflate_crc32(0, chunk->type, size) == bytes_get_32(chunk->type + size);
}

size_t png_chunk_begin(Buffer *out, const char *type) {
    const size_t start = out->length;
    buffer_append(out, (uint8_t[FIELD]){0}, FIELD);
    buffer_append(out, type, FIELD);
    return start;
}

void png_chunk_end(Buffer *out, size_t start) {
    if (out->failed) {
        return;
    }
    uint8_t *const length = (uint8_t *)out->data + start;
    const size_t checked = out->length - start - FIELD;
    uint8_t checksum[FIELD];
    bytes_put_32(length, (uint32_t)(checked - FIELD));
    bytes_put_32(checksum, libdeflate_crc32(0, length + FIELD, checked));
    buffer_append(out, checksum, sizeof checksum);
}

void png_chunk_write(Buffer *out, const char *type, const void *content, size_t size) {
    const size_t start = png_chunk_begin(out, type);
    buffer_append(out, content, size);
    png_chunk_end(out, start);
}
