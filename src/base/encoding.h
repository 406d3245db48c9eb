// Text as editors save it, turned into the one form that the rest of the program reads.
#pragma once

#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"

// Rewrites UTF-8, UTF-16 or UTF-32 as UTF-8 with no byte-order mark and "\n" at each line's end.
// A line in any other encoding is read as Windows-1252, which never fails, so a comment may be in
// any of them. Fails only for what is not text.
bool encoding_normalize(Buffer *text, Error *error);

// Reads the character at the start of NUL-terminated UTF-8. Returns its length in bytes, or 0 if
// it is malformed.
size_t utf8_decode(const char *text, uint32_t *character);
