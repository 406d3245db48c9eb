// The pixels of an ordinary PNG. Private to this folder.
#pragma once

#include "base/buffer.h"
#include "image/image.h"

// Appends the zlib stream of the filtered rows, with 3 or 4 channels. False if memory is short.
bool png_deflate(const Image *image, size_t channels, Buffer *out);
