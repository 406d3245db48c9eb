#include "verify/json_codec.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "verify/escape.h"
#include "verify/wording.h"

// When writing, begins the field and returns NULL. When reading, returns its value if it has one.
static const json_t *next_field(JsonCodec *codec, const char *key) {
    if (codec->depth == 0) {
        return codec->root;
    }
    const json_t *const parent = codec->open[codec->depth - 1].value;
    const size_t index = codec->open[codec->depth - 1].count++;
    if (!codec->out) {
        return key ? json_object_get(parent, key) : json_array_get(parent, index);
    }
    buffer_printf(codec->out, "%s\n%*s", index > 0 ? "," : "", 2 * (int)codec->depth, "");
    if (key) {
        buffer_printf(codec->out, "\"%s\": ", key);
    }
    return NULL;
}

static bool expect(JsonCodec *codec, bool holds, const char *key, const char *wanted) {
    if (!holds && !codec->failed) {
        codec->failed = true;
        if (key) {
            error_format(codec->error, "the field \"%s\" is missing, or is not %s", key, wanted);
        } else {
            error_format(codec->error, "an item of an array is not %s", wanted);
        }
    }
    return holds;
}

static const json_t *begin(JsonCodec *codec, const char *key, json_type type) {
    assert(codec->depth < JSON_MOST_DEPTH);
    const json_t *const value = next_field(codec, key);
    if (codec->out) {
        buffer_append_text(codec->out, type == JSON_ARRAY ? "[" : "{");
    } else {
        expect(codec, value && json_typeof(value) == type, key,
               type == JSON_ARRAY ? "an array" : "an object");
    }
    codec->open[codec->depth].value = value;
    codec->open[codec->depth].is_array = type == JSON_ARRAY;
    codec->open[codec->depth++].count = 0;
    return value;
}

void codec_end(JsonCodec *codec) {
    assert(codec->depth > 0);
    const bool is_empty = codec->open[--codec->depth].count == 0;
    if (codec->out) {
        buffer_printf(codec->out, "%s%*s%s", is_empty ? "" : "\n",
                      is_empty ? 0 : 2 * (int)codec->depth, "",
                      codec->open[codec->depth].is_array ? "]" : "}");
    }
}

void codec_begin_object(JsonCodec *codec, const char *key) {
    begin(codec, key, JSON_OBJECT);
}

size_t codec_begin_array(JsonCodec *codec, const char *key, size_t count) {
    const json_t *const array = begin(codec, key, JSON_ARRAY);
    return codec->out ? count : json_array_size(array);
}

bool codec_null(JsonCodec *codec, const char *key, bool is_null) {
    assert(key);
    if (!codec->out) {
        return json_is_null(next_field(codec, key));
    }
    if (is_null) {
        next_field(codec, key);
        buffer_append_text(codec->out, "null");
    }
    return is_null;
}

size_t codec_count(JsonCodec *codec, const char *key, size_t count, size_t most) {
    const json_t *const value = next_field(codec, key);
    if (codec->out) {
        buffer_printf(codec->out, "%zu", count);
        return count;
    }
    const json_int_t number = json_integer_value(value);
    const bool valid = json_is_integer(value) && number >= 0 && (size_t)number <= most;
    return expect(codec, valid, key, "a whole number in its range") ? (size_t)number : 0;
}

double codec_decimal(JsonCodec *codec, const char *key, double number) {
    const json_t *const value = next_field(codec, key);
    if (codec->out) {
        buffer_append_text(codec->out, format_decimal(number, 3).text);
        return number;
    }
    number = json_number_value(value);
    expect(codec, json_is_number(value) && number >= 0 && number < 1e9, key,
           "a number in its range");
    return number;
}

bool codec_switch(JsonCodec *codec, const char *key, bool is_on) {
    const json_t *const value = next_field(codec, key);
    if (codec->out) {
        buffer_append_text(codec->out, is_on ? "true" : "false");
        return is_on;
    }
    return expect(codec, json_is_boolean(value), key, "true or false") && json_is_true(value);
}

// Returns the string as it stands in the document, or "".
static const char *code_string(JsonCodec *codec, const char *key, const char *text) {
    const json_t *const value = next_field(codec, key);
    if (!codec->out) {
        return expect(codec, json_is_string(value), key, "a string") ? json_string_value(value)
                                                                     : "";
    }
    buffer_append_text(codec->out, "\"");
    (codec->keeps_bytes ? escape_json_bytes : escape_json)(text, codec->out);
    buffer_append_text(codec->out, "\"");
    return text;
}

const char *codec_text(JsonCodec *codec, const char *key, const char *text) {
    text = code_string(codec, key, text);
    if (codec->out) {
        return text;
    }
    char *const copy = arena_text(codec->arena, text, strlen(text));
    if (copy && codec->keeps_bytes) {
        // In UTF-8, the characters from 128 to 255 take two bytes.
        char *next = copy;
        for (const uint8_t *at = (const uint8_t *)text; *at; at += *at < 0x80 ? 1 : 2) {
            *next++ = (char)(*at < 0x80 ? *at : at[0] << 6 | (at[1] & 0x3f));
        }
        *next = '\0';
    }
    return copy ? copy : "";
}

const char *codec_text_or_null(JsonCodec *codec, const char *key, const char *text) {
    return codec_null(codec, key, !text) ? NULL : codec_text(codec, key, text);
}

size_t codec_choice(JsonCodec *codec, const char *key, size_t choice, const char *const *names) {
    const char *const name = code_string(codec, key, names[choice]);
    for (size_t i = 0; names[i]; i++) {
        if (strcmp(name, names[i]) == 0) {
            return i;
        }
    }
    expect(codec, false, key, "a word that this version knows");
    return 0;
}

uint64_t codec_hex(JsonCodec *codec, const char *key, uint64_t number, const char *prefix,
                   int digits) {
    ShortText spelt;
    (void)snprintf(spelt.text, sizeof spelt.text, "%s%0*" PRIx64, prefix, digits, number);
    const char *const text = code_string(codec, key, spelt.text);
    char *rest = NULL;
    number = strtoull(text + strspn(text, prefix), &rest, 16);
    expect(codec, *text && !*rest, key, "hexadecimal");
    return number;
}
