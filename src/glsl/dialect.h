// Which GLSL a source is written in, and what its words are in GLSL ES 3.
#pragma once

#include "glsl/source.h"

// False if an error was reported.
bool dialect_detect(Source *source);

// NULL if memory is short.
const char *dialect_spelling(const Source *source, const char *word);

// ES 1.00 lets a source add overloads to a built-in function, and ES 3 does not. Such a function
// is renamed, and this writes the built-in overloads under its new name.
void dialect_write_overloads(const Source *source, Buffer *text);

// The version and the extensions to ask the driver for.
void dialect_describe(const Source *source, GlslTranslation *out);
