#include "verify/escape.h"

#include <stdint.h>
#include <string.h>

#include "base/encoding.h"

enum { ASCII = 0x80, REPLACEMENT_CHARACTER = 0xfffd };

typedef struct {
    const char *spellings[ASCII]; // of the characters that have one of their own
    bool is_json;                 // spells the unprintable as \uNNNN rather than \xNN
    bool by_byte;                 // takes each byte for a character
} Syntax;

// XML 1.0 has no way at all to hold most controls, U+FFFE or U+FFFF.
static bool is_printable(uint32_t code) {
    const bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    return !control && code != 0xfffe && code != 0xffff;
}

static void escape(const char *text, const Syntax *syntax, Buffer *out) {
    while (*text) {
        uint32_t code = (uint8_t)*text;
        const size_t decoded = syntax->by_byte ? 1 : utf8_decode(text, &code);
        const size_t length = MAX(decoded, 1);
        if (decoded > 0 && code < ASCII && syntax->spellings[code]) {
            buffer_append_text(out, syntax->spellings[code]);
        } else if (decoded > 0 && is_printable(code) && !(syntax->by_byte && code >= ASCII)) {
            buffer_append(out, text, length);
        } else if (syntax->is_json) {
            buffer_printf(out, "\\u%04x", decoded > 0 ? code : REPLACEMENT_CHARACTER);
        } else {
            for (size_t i = 0; i < length; i++) {
                buffer_printf(out, "\\x%02X", (uint8_t)text[i]);
            }
        }
        text += length;
    }
}

#define MARKUP_SPELLINGS ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"
#define JSON_SPELLINGS ['"'] = "\\\"", ['\\'] = "\\\\", ['\n'] = "\\n"

void escape_line(const char *text, Buffer *out) {
    static const Syntax line = {0};
    escape(text, &line, out);
}

void escape_markup(const char *text, Buffer *out) {
    static const Syntax markup = {{MARKUP_SPELLINGS, ['\n'] = "\n", ['\t'] = "\t"}};
    escape(text, &markup, out);
}

// An XML parser turns bare white space in an attribute into spaces.
void escape_attribute(const char *text, Buffer *out) {
    static const Syntax attribute = {
        {MARKUP_SPELLINGS, ['"'] = "&#34;", ['\n'] = "&#10;", ['\t'] = "&#9;"}};
    escape(text, &attribute, out);
}

void escape_json(const char *text, Buffer *out) {
    static const Syntax json = {{JSON_SPELLINGS}, .is_json = true};
    escape(text, &json, out);
}

void escape_json_bytes(const char *text, Buffer *out) {
    static const Syntax json_bytes = {{JSON_SPELLINGS}, .is_json = true, .by_byte = true};
    escape(text, &json_bytes, out);
}

void escape_url(const char *path, Buffer *out) {
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
    for (; *path; path++) {
        if (strchr(plain, *path)) {
            buffer_append(out, path, 1);
        } else {
            buffer_printf(out, "%%%02X", (uint8_t)*path);
        }
    }
}
