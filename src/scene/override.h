// Keys as -D writes them: kind.key=value or kind.name.key=value.
#pragma once

#include "scene/document.h"
#include "scene/request.h"

// Sets the key above every layer, and returns its entry, or NULL after an error. Messages name
// `label` as their file. A shader's name and its keys may both hold dots, so the name is the
// longest that `document` has. Takes a NULL text or label as a failed allocation.
Entry *override_apply(const char *text, const char *label, Document *document,
                      Diagnostics *diagnostics);

// Applies each -D of the request, and then its -s.
void overrides_apply(const SceneRequest *request, Document *document, Diagnostics *diagnostics);
