// Text that travels in a PNG's chunks.
#pragma once

#include "base/arena.h"
#include "base/buffer.h"

typedef struct {
    const char *keyword; // ASCII, at most 79 bytes
    const char *value;   // UTF-8; NULL leaves the entry out
} PngText;

// Appends a chunk for each entry. `text` is NULL, or a list that ends with a NULL keyword.
void png_text_write(const PngText *text, Buffer *out);

// A copy of the value that a file holds, uncompressed, for that keyword. NULL if it holds none.
const char *png_text_find(const Buffer *file, const char *keyword, Arena *arena);
