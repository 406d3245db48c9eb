// GLSL text as tokens, each of which knows the file and line that it came from.
#pragma once

#include "glsl/source.h"

typedef struct {
    const char *at; // in NUL-terminated text
    GlslPlace place;
} Lexer;

// Appends the tokens of the next line, where a backslash or a comment can join several lines.
// False if an error was reported.
bool lexer_read_line(Source *source, Lexer *lexer, Tokens *tokens);
