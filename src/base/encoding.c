#include "base/encoding.h"

#include <iconv.h>
#include <string.h>

size_t utf8_decode(const char *text, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)text[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    if (lead < 0xc0 || lead >= 0xf8) {
        return 0;
    }
    const size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80) {
            return 0;
        }
        value = value << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    *character = value;
    const bool surrogate = value >= 0xd800 && value <= 0xdfff;
    return value < smallest[length] || value > 0x10ffff || surrogate ? 0 : length;
}

static bool is_ascii(const char *text, size_t size) {
    uint8_t bits = 0;
    for (size_t at = 0; at < size; at++) {
        bits |= (uint8_t)text[at];
    }
    return bits < 0x80;
}

static bool is_utf8(const char *text, size_t size) {
    enum { BLOCK = 256 }; // a large model is nearly all ASCII, which is checked a block at a time
    for (size_t at = 0; at < size;) {
        uint32_t character = 0;
        const bool plain = at % BLOCK == 0 && size - at >= BLOCK && is_ascii(text + at, BLOCK);
        const size_t length = plain ? BLOCK : utf8_decode(text + at, &character);
        if (length == 0) {
            return false;
        }
        at += length;
    }
    return true;
}

static bool starts_with(const Buffer *text, const char *bytes, size_t size) {
    return text->length >= size && memcmp(text->data, bytes, size) == 0;
}

// NULL unless it is UTF-16 or UTF-32. UTF-16 with no byte-order mark shows by the zero halves of
// its first characters.
static const char *detect_wide(const Buffer *text) {
    const char *const head = text->length >= 4 ? text->data : "none";
    if (starts_with(text, "\xff\xfe\0\0", 4)) {
        return "UTF-32LE";
    }
    if (starts_with(text, "\0\0\xfe\xff", 4)) {
        return "UTF-32BE";
    }
    if (starts_with(text, "\xff\xfe", 2) || (head[0] && !head[1] && head[2] && !head[3])) {
        return "UTF-16LE";
    }
    if (starts_with(text, "\xfe\xff", 2) || (!head[0] && head[1] && !head[2] && head[3])) {
        return "UTF-16BE";
    }
    return NULL;
}

static bool convert_wide(Buffer *text, const char *encoding, Error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return FAIL(error, "this system cannot read %s; save the file as UTF-8", encoding);
    }
    const size_t most = text->length * 3;
    Buffer converted = {0};
    char *in = text->data;
    char *out = buffer_reserve(&converted, most);
    size_t in_left = text->length;
    size_t out_left = most;
    const bool done = out && iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1;
    (void)iconv_close(converter);
    if (!done) {
        buffer_release(&converted);
        return out ? FAIL(error, "it is not text") : FAIL_OUT_OF_MEMORY(error);
    }
    buffer_commit(&converted, most - out_left);
    buffer_release(text);
    *text = converted;
    return true;
}

// The five bytes that Windows-1252 leaves undefined become U+FFFD.
static void append_windows_1252(Buffer *utf8, uint8_t byte) {
    static const char *const from_0x80[] = {
        "€", "\ufffd", "‚",      "ƒ", "„",      "…",      "†", "‡",      "ˆ", "‰", "Š",
        "‹", "Œ",      "\ufffd", "Ž", "\ufffd", "\ufffd", "‘", "’",      "“", "”", "•",
        "–", "—",      "˜",      "™", "š",      "›",      "œ", "\ufffd", "ž", "Ÿ"};
    if (byte < 0x80) {
        buffer_append(utf8, &byte, 1);
    } else if (byte < 0xa0) {
        buffer_append_text(utf8, from_0x80[byte - 0x80]);
    } else {
        buffer_append(utf8, (uint8_t[]){0xc0 | byte >> 6, 0x80 | (byte & 0x3f)}, 2);
    }
}

static void append_legacy_line(Buffer *utf8, const char *line, size_t length) {
    // In Shift-JIS, GBK and Big5 a character's second byte may be that of a backslash. At the end
    // of a comment it would join the next line to it.
    length -= length >= 2 && line[length - 1] == '\\' && (uint8_t)line[length - 2] >= 0x80;
    for (size_t i = 0; i < length; i++) {
        append_windows_1252(utf8, (uint8_t)line[i]);
    }
}

// Line by line, so that one pasted comment does not garble the names in a UTF-8 file.
static bool convert_legacy_lines(Buffer *text, Error *error) {
    Buffer converted = {0};
    for (const char *line = text->data; *line;) {
        const size_t length = strcspn(line, "\n");
        if (is_utf8(line, length)) {
            buffer_append(&converted, line, length);
        } else {
            append_legacy_line(&converted, line, length);
        }
        const size_t ending = line[length] == '\n';
        buffer_append(&converted, "\n", ending);
        line += length + ending;
    }
    buffer_release(text);
    *text = converted;
    return !text->failed || FAIL_OUT_OF_MEMORY(error);
}

static void unify_line_ends(Buffer *text) {
    const size_t mark = starts_with(text, "\xef\xbb\xbf", 3) ? 3 : 0;
    size_t length = mark > 0 ? 0 : (size_t)(strchrnul(text->data, '\r') - text->data);
    for (size_t at = mark + length; at < text->length; at++) {
        if (text->data[at] != '\r') {
            text->data[length++] = text->data[at];
        } else if (text->data[at + 1] != '\n') {
            text->data[length++] = '\n';
        }
    }
    // DOS tools end a text file with Ctrl-Z.
    length -= length > 0 && text->data[length - 1] == '\x1a';
    text->length = length;
    text->data[length] = '\0';
}

bool encoding_normalize(Buffer *text, Error *error) {
    if (!buffer_reserve(text, 0)) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    const char *const encoding = detect_wide(text);
    if (encoding && !convert_wide(text, encoding, error)) {
        return false;
    }
    if (strlen(text->data) != text->length) {
        return FAIL(error, "it is not text");
    }
    unify_line_ends(text);
    return is_utf8(text->data, text->length) || convert_legacy_lines(text, error);
}
