#include "image/png_text.h"

#include <stdlib.h>
#include <string.h>

#include "image/png_chunk.h"

enum { MAX_ENTRIES = 1000, MAX_ENTRY_SIZE = 1 << 20 };

void png_text_release(PngText *text) {
    for (size_t i = 0; i < text->count; i++) {
        free(text->items[i].keyword);
        free(text->items[i].value);
    }
    free(text->items);
    *text = (PngText){0};
}

bool png_text_add(PngText *text, const char *keyword, const char *value) {
    const PngTextEntry entry = {strdup(keyword), strdup(value)};
    if (entry.keyword && entry.value && ARRAY_PUSH(text, entry)) {
        return true;
    }
    free(entry.keyword);
    free(entry.value);
    return false;
}

const char *png_text_find(const PngText *text, const char *keyword) {
    for (size_t i = 0; i < text->count; i++) {
        if (strcmp(text->items[i].keyword, keyword) == 0) {
            return text->items[i].value;
        }
    }
    return NULL;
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

static void append_latin1(Buffer *utf8, Bytes latin1) {
    for (size_t i = 0; i < latin1.size; i++) {
        const uint8_t code = latin1.data[i];
        if (code < 0x80) {
            buffer_append(utf8, &code, 1);
        } else {
            const uint8_t pair[] = {(uint8_t)(0xc0 | code >> 6), (uint8_t)(0x80 | (code & 0x3f))};
            buffer_append(utf8, pair, sizeof pair);
        }
    }
}

// A damaged entry is passed over, as it does no harm to the picture.
static bool read_entry(const PngChunk *chunk, PngText *text) {
    const bool international = png_chunk_is(chunk, "iTXt");
    Bytes rest = chunk->content;
    if (!(international || png_chunk_is(chunk, "tEXt")) || rest.size > MAX_ENTRY_SIZE ||
        !png_chunk_is_intact(chunk) || !skip_string(&rest) ||
        (international && !skip_international_fields(&rest))) {
        return true;
    }
    Buffer value = {0};
    if (international) {
        buffer_append(&value, rest.data, rest.size);
    } else {
        append_latin1(&value, rest);
    }
    const char *const keyword = (const char *)chunk->content.data;
    const bool added = !value.failed && png_text_add(text, keyword, buffer_text(&value));
    buffer_release(&value);
    return added;
}

bool png_text_read(Bytes file, PngText *text) {
    Bytes rest = bytes_after(file, PNG_SIGNATURE_SIZE);
    PngChunk chunk;
    while (text->count < MAX_ENTRIES && png_chunk_next(&rest, &chunk) &&
           !png_chunk_is(&chunk, "IEND")) {
        if (!read_entry(&chunk, text)) {
            return false;
        }
    }
    return true;
}
