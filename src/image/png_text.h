// Text that travels in a PNG: a keyword (ASCII, at most 79 bytes) and a UTF-8 value.
#pragma once

#include "base/array.h"

typedef struct {
    char *keyword;
    char *value;
} PngTextEntry;

typedef ARRAY(PngTextEntry) PngText;

void png_text_release(PngText *notes);

// Copies both strings. False if memory is short.
bool png_text_add(PngText *notes, const char *keyword, const char *value);

// NULL if there is no such note.
const char *png_text_find(const PngText *notes, const char *keyword);
