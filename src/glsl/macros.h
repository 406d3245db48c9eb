// The preprocessor's macros. A function that returns false has reported why.
#pragma once

#include "glsl/token.h"

enum { GLSL_MAX_SIZE = 16 << 20 };

// Start from the first two fields.
typedef struct {
    Diagnostics *diagnostics;
    Arena *arena; // must outlive the tokens that expansions give

    size_t expanded_size; // of all expansions so far, in bytes
    ARRAY(struct Macro *) list;
    HashMap index;
} Macros;

void macros_release(Macros *macros);

// `tokens` are what follows `#define`, and begin with a name.
bool macros_define(Macros *macros, const Token *tokens, size_t count);
void macros_undefine(Macros *macros, const char *name);
bool macros_has(const Macros *macros, const char *name);

// Appends the tokens with their macros expanded. What a macro gives is placed where it was used.
bool macros_expand(Macros *macros, const Token *tokens, size_t count, Tokens *out);
