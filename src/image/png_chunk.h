// The chunks that a PNG file is made of, private to this folder.
#pragma once

#include "base/buffer.h"
#include "image/bytes.h"

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

enum { PNG_SIGNATURE_SIZE = 8, PNG_HEADER_SIZE = 13, PNG_TYPE_RGB = 2, PNG_TYPE_RGBA = 6 };

typedef struct {
    const uint8_t *type; // four letters, followed in the file by the content and the checksum
    Bytes content;
} PngChunk;

// What follows the signature; nothing if the file is no PNG.
Bytes png_chunks_of(Bytes file);

// Takes the first chunk off `rest`. False if no whole chunk is there.
bool png_chunk_next(Bytes *rest, PngChunk *chunk);
bool png_chunk_is(const PngChunk *chunk, const char *type);
bool png_chunk_is_intact(const PngChunk *chunk);

// What is appended between these two is the content. The first returns the second's `start`.
size_t png_chunk_begin(Buffer *out, const char *type);
void png_chunk_end(Buffer *out, size_t start);
void png_chunk_write(Buffer *out, const char *type, const void *content, size_t size);
