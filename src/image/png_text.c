#include "image/png_text.h"

#include <string.h>

#include "image/png_chunk.h"

enum { MAX_ENTRY_SIZE = 1 << 20 };

static bool is_plain_ascii(const char *text) {
    for (; *text; text++) {
        if (((uint8_t)*text < ' ' && *text != '\n') || (uint8_t)*text > '~') {
            return false;
        }
    }
    return true;
}

// A tEXt chunk holds Latin-1, so other UTF-8 goes in an iTXt chunk, with no compression or
// language.
void png_text_write(const PngText *text, Buffer *out) {
    for (; text && text->keyword; text++) {
        if (text->value) {
            const bool plain = is_plain_ascii(text->value);
            const size_t start = png_chunk_begin(out, plain ? "tEXt" : "iTXt");
            buffer_append(out, text->keyword, strlen(text->keyword) + 1);
            buffer_append(out, (uint8_t[4]){0}, plain ? 0 : 4);
            buffer_append_text(out, text->value);
            png_chunk_end(out, start);
        }
    }
}

// Takes the string up to the next NUL, and that NUL, off `rest`.
static bool skip_string(Bytes *rest) {
    const uint8_t *const end = memchr(rest->data, '\0', rest->size);
    if (end) {
        *rest = bytes_after(*rest, (size_t)(end - rest->data) + 1);
    }
    return end != NULL;
}

// Before its text an iTXt chunk has two bytes on compression, a language and a translated keyword.
static bool skip_international_fields(Bytes *rest) {
    if (rest->size < 2 || rest->data[0] != 0) {
        return false;
    }
    *rest = bytes_after(*rest, 2);
    const bool has_language = skip_string(rest);
    return has_language && skip_string(rest);
}

// A damaged entry is passed over, as it does no harm to the picture.
const char *png_text_find(const Buffer *file, const char *keyword, Arena *arena) {
    Bytes rest = png_chunks_of((Bytes){(const uint8_t *)file->data, file->length});
    for (PngChunk chunk; png_chunk_next(&rest, &chunk) && !png_chunk_is(&chunk, "IEND");) {
        const bool international = png_chunk_is(&chunk, "iTXt");
        Bytes value = chunk.content;
        if ((international || png_chunk_is(&chunk, "tEXt")) && value.size <= MAX_ENTRY_SIZE &&
            skip_string(&value) && strcmp((const char *)chunk.content.data, keyword) == 0 &&
            png_chunk_is_intact(&chunk) && (!international || skip_international_fields(&value))) {
            return arena_text(arena, (const char *)value.data, value.size);
        }
    }
    return NULL;
}
