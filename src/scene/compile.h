// The step from text to values, which is done once for all frames.
#pragma once

#include "scene/document.h"

// Gives every entry its value. A section with an error is marked broken, and the rest go on.
void compile_document(Document *document, Diagnostics *diagnostics);
