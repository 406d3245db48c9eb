// The two ways in which a URI hides bytes.
#pragma once

#include "base/buffer.h"

// Replaces each %XX. To be passed to free(); NULL if memory is short.
char *uri_unescape(const char *uri);

bool uri_is_data(const char *uri);

// Appends what a base64 "data:" URI holds. False if it is anything else.
bool uri_decode_data(const char *uri, Buffer *content);
