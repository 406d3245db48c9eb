#include "image/png_chunk.h"

#include <libdeflate.h>
#include <string.h>

enum { FIELD = 4, FRAME = 3 * FIELD, MAX_KEYWORD = 79, MAX_NOTES = 1000, MAX_NOTE_SIZE = 1 << 20 };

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

// Takes the text up to the next NUL, and that NUL, off `rest`.
static bool skip_text(Bytes *rest) {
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
    const bool has_language = skip_text(rest);
    return has_language && skip_text(rest);
}

static void append_latin1(Buffer *utf8, Bytes text) {
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t code = text.data[i];
        if (code < 0x80) {
            buffer_append(utf8, &code, 1);
        } else {
            const uint8_t pair[] = {(uint8_t)(0xc0 | code >> 6), (uint8_t)(0x80 | (code & 0x3f))};
            buffer_append(utf8, pair, sizeof pair);
        }
    }
}

// A damaged note is passed over, as it does no harm to the picture.
static bool read_note(const PngChunk *chunk, PngText *notes) {
    const bool international = png_chunk_is(chunk, "iTXt");
    Bytes text = chunk->content;
    if (!(international || png_chunk_is(chunk, "tEXt")) || text.size > MAX_NOTE_SIZE ||
        !png_chunk_is_intact(chunk) || !skip_text(&text) ||
        (international && !skip_international_fields(&text))) {
        return true;
    }
    Buffer value = {0};
    if (international) {
        buffer_append(&value, text.data, text.size);
    } else {
        append_latin1(&value, text);
    }
    const char *const keyword = (const char *)chunk->content.data;
    const bool added = !value.failed && png_text_add(notes, keyword, buffer_text(&value));
    buffer_release(&value);
    return added;
}

bool png_text_read(Bytes file, PngText *notes) {
    Bytes rest = bytes_after(file, PNG_SIGNATURE_SIZE);
    PngChunk chunk;
    while (notes->count < MAX_NOTES && png_chunk_next(&rest, &chunk) &&
           !png_chunk_is(&chunk, "IEND")) {
        if (!read_note(&chunk, notes)) {
            return false;
        }
    }
    return true;
}

static bool is_plain_ascii(const char *text) {
    for (; *text; text++) {
        if (((uint8_t)*text < ' ' && *text != '\n') || (uint8_t)*text > '~') {
            return false;
        }
    }
    return true;
}

static bool is_keyword(const char *text) {
    const size_t length = strlen(text);
    return length > 0 && length <= MAX_KEYWORD && is_plain_ascii(text) && !strchr(text, '\n') &&
           text[0] != ' ' && text[length - 1] != ' ' && !strstr(text, "  ");
}

bool png_text_write(const PngText *notes, Buffer *out, Error *error) {
    for (size_t i = 0; i < notes->count; i++) {
        const PngTextEntry *const note = &notes->items[i];
        if (!is_keyword(note->keyword)) {
            return FAIL(error, "'%s' cannot be the keyword of a PNG note", note->keyword);
        }
        const bool plain = is_plain_ascii(note->value);
        const size_t start = png_chunk_begin(out, plain ? "tEXt" : "iTXt");
        buffer_append(out, note->keyword, strlen(note->keyword) + 1);
        if (!plain) {
            buffer_append(out, (uint8_t[4]){0}, 4); // not compressed, no language, no translation
        }
        buffer_append_text(out, note->value);
        png_chunk_end(out, start);
    }
    return true;
}
