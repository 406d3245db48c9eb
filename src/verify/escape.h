// Escaping users' text, which may hold any bytes, for a terminal, markup, JSON or a URL. Each
// function appends valid UTF-8 to `out`.
#pragma once

#include "base/buffer.h"

// One line for a terminal. Control characters and malformed bytes are spelt \xNN, which keeps
// different names different.
void escape_line(const char *text, Buffer *out);

// The same spelling for XML 1.0 and HTML: an element's content, and a quoted attribute's value.
// Line feeds and tabs survive.
void escape_markup(const char *text, Buffer *out);
void escape_attribute(const char *text, Buffer *out);

// The inside of a JSON string. A malformed byte becomes U+FFFD.
void escape_json(const char *text, Buffer *out);

// The same without loss: each byte becomes the character that has its number.
void escape_json_bytes(const char *text, Buffer *out);

// A relative path as a URL, which needs no further escaping in an attribute.
void escape_url(const char *path, Buffer *out);
