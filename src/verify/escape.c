#include "verify/escape.h"

#include <stdint.h>
#include <string.h>

#include "base/encoding.h"

typedef struct {
    const char *bytes;
    size_t length;
    uint32_t code;
    bool malformed; // one stray byte, and `code` is 0
} Character;

static Character character_at(const char *text) {
    uint32_t code = 0;
    const size_t length = utf8_decode(text, &code);
    if (length == 0) {
        return (Character){.bytes = text, .length = 1, .malformed = true};
    }
    return (Character){.bytes = text, .length = length, .code = code};
}

static void escape_each(const char *text, void (*append)(Character, Buffer *), Buffer *out) {
    while (*text) {
        const Character character = character_at(text);
        append(character, out);
        text += character.length;
    }
}

// XML 1.0 has no way at all to hold most controls, U+FFFE or U+FFFF.
static bool is_printable(Character character) {
    const uint32_t code = character.code;
    const bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    return !control && code != 0xfffe && code != 0xffff;
}

static void append_in_hex(Character character, const char *prefix, Buffer *out) {
    for (size_t i = 0; i < character.length; i++) {
        buffer_printf(out, "%s%02X", prefix, (unsigned)(uint8_t)character.bytes[i]);
    }
}

static void append_to_line(Character character, Buffer *out) {
    if (is_printable(character)) {
        buffer_append(out, character.bytes, character.length);
    } else {
        append_in_hex(character, "\\x", out);
    }
}

static void append_to_markup(Character character, Buffer *out) {
    switch (character.code) {
    case '&':
        buffer_append_text(out, "&amp;");
        break;
    case '<':
        buffer_append_text(out, "&lt;");
        break;
    case '>':
        buffer_append_text(out, "&gt;");
        break;
    case '\n':
    case '\t':
        buffer_append(out, character.bytes, character.length);
        break;
    default:
        append_to_line(character, out);
    }
}

static void append_to_attribute(Character character, Buffer *out) {
    // An XML parser turns bare white space in an attribute into spaces.
    if (character.code == '"' || character.code == '\n' || character.code == '\t') {
        buffer_printf(out, "&#%u;", character.code);
    } else {
        append_to_markup(character, out);
    }
}

static void append_to_json(Character character, Buffer *out) {
    if (character.malformed) {
        buffer_append_text(out, "\\ufffd");
    } else if (character.code == '"' || character.code == '\\') {
        buffer_printf(out, "\\%c", character.bytes[0]);
    } else if (character.code == '\n') {
        buffer_append_text(out, "\\n");
    } else if (!is_printable(character)) {
        buffer_printf(out, "\\u%04x", character.code);
    } else {
        buffer_append(out, character.bytes, character.length);
    }
}

static void append_to_url(Character character, Buffer *out) {
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
    if (strchr(plain, character.bytes[0])) {
        buffer_append(out, character.bytes, character.length);
    } else {
        append_in_hex(character, "%", out);
    }
}

void escape_line(const char *text, Buffer *out) {
    escape_each(text, append_to_line, out);
}

void escape_markup(const char *text, Buffer *out) {
    escape_each(text, append_to_markup, out);
}

void escape_attribute(const char *text, Buffer *out) {
    escape_each(text, append_to_attribute, out);
}

void escape_json(const char *text, Buffer *out) {
    escape_each(text, append_to_json, out);
}

void escape_json_bytes(const char *text, Buffer *out) {
    for (; *text; text++) {
        const uint8_t byte = (uint8_t)*text;
        if (byte < 0x80) {
            append_to_json((Character){.bytes = text, .length = 1, .code = byte}, out);
        } else {
            buffer_printf(out, "\\u%04x", byte);
        }
    }
}

void escape_url(const char *path, Buffer *out) {
    escape_each(path, append_to_url, out);
}
