// Keys as -D writes them: kind.key=value or kind.name.key=value.
#pragma once

#include "scene/document.h"

// Sets the key in `document`, and returns its entry, or NULL after an error. A shader's name and
// its keys may both hold dots, so the name is the longest that `document` has, if any fits.
Entry *override_apply(const char *text, Location where, size_t layer, Document *document,
                      Diagnostics *diagnostics);
