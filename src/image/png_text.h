// Text that travels in a PNG: a keyword (ASCII, at most 79 bytes) and a UTF-8 value.
#pragma once

#include "base/array.h"
#include "image/bytes.h"

typedef struct {
    char *keyword;
    char *value;
} PngTextEntry;

typedef ARRAY(PngTextEntry) PngText;

void png_text_release(PngText *text);

// Copies both strings. False if memory is short.
bool png_text_add(PngText *text, const char *keyword, const char *value);

// NULL if there is no such keyword.
const char *png_text_find(const PngText *text, const char *keyword);

// Adds the uncompressed text chunks of a PNG file. False if memory is short.
bool png_text_read(Bytes file, PngText *text);
