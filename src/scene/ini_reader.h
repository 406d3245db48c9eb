// One INI file to the sections and entries of a document. Values stay text.
#pragma once

#include "scene/document.h"

// Adds the sections of normalised text to an empty document, and reports every line that is
// wrong. False if it could not go on to the end. `file` names it in messages, and paths in it
// are relative to `origin`; both must outlive the document.
bool ini_read(const char *text, const char *file, const char *origin, Document *document,
              Diagnostics *diagnostics);
