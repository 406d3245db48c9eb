// Writes or reads JSON through the same calls, so that one list of fields serves both ways. Each
// call takes the value to write, and returns it, or the one that was read. `key` is NULL for an
// array's next item and for the document itself.
#pragma once

#include <jansson.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "base/error.h"

enum { JSON_MOST_DEPTH = 8 };

// Set `out` to write; or `root`, `arena` and `error` to read.
typedef struct {
    // Each byte of a text is one character. Otherwise text is UTF-8, and a stray byte is lost.
    bool keeps_bytes;

    Buffer *out;
    const json_t *root;
    Arena *arena; // for the text that is read
    Error *error; // about the first field that is wrong
    bool failed;

    struct {
        const json_t *value;
        bool is_array;
        size_t count; // of its members so far
    } open[JSON_MOST_DEPTH];
    size_t depth;
} JsonCodec;

void codec_begin_object(JsonCodec *codec, const char *key);
size_t codec_begin_array(JsonCodec *codec, const char *key, size_t count);
void codec_end(JsonCodec *codec);

// If it returns false, nothing was written or read, and the field's value is to follow.
bool codec_null(JsonCodec *codec, const char *key, bool is_null);

size_t codec_count(JsonCodec *codec, const char *key, size_t count, size_t most);
double codec_decimal(JsonCodec *codec, const char *key, double number);
bool codec_switch(JsonCodec *codec, const char *key, bool is_on);
const char *codec_text(JsonCodec *codec, const char *key, const char *text);
const char *codec_text_or_null(JsonCodec *codec, const char *key, const char *text);

// An index into `names`, which ends with NULL, as that name.
size_t codec_choice(JsonCodec *codec, const char *key, size_t choice, const char *const *names);

// A string of that many hexadecimal digits, after `prefix`.
uint64_t codec_hex(JsonCodec *codec, const char *key, uint64_t number, const char *prefix,
                   int digits);
