// The preprocessor's macros. A function that returns false has reported why.
#pragma once

#include "glsl/source.h"

// `tokens` are what follows `#define`, and begin with a name.
bool macro_define(Source *source, const Token *tokens, size_t count);

// Appends the tokens with their macros expanded. What a macro gives is placed where it was used.
// `size` counts the bytes of all expansions, toward a limit.
bool macros_expand(Source *source, const Tokens *tokens, size_t *size, Tokens *out);
