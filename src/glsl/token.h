// GLSL text as tokens, each of which knows the file and line that it came from.
#pragma once

#include <string.h>

#include "base/diagnostics.h"
#include "base/file.h"

// A file that a shader read, or a place where it looked for an include in vain.
typedef struct {
    const char *path;
    const char *text; // UTF-8; NULL if there is no such file
    size_t size;
    FileFacts facts;
} GlslFile;

typedef struct {
    const GlslFile *file;
    uint32_t line; // from 1; 0 stands for the file as a whole
} GlslPlace;

typedef enum { TOKEN_END, TOKEN_NAME, TOKEN_NUMBER, TOKEN_OPERATOR, TOKEN_OTHER } TokenKind;

typedef struct {
    const char *text;
    GlslPlace place;
    uint32_t span; // of a bracket: how many tokens away its partner is
    uint8_t kind;  // a TokenKind
    bool follows_space;
    bool is_expanded; // a macro's name inside its own expansion, which is left as it is
    bool ends_macro;  // no token, but a mark on the macro expander's stack
} Token;

typedef ARRAY(Token) Tokens;

// Each distinct token's text, kept once. A zeroed Words is empty.
typedef struct {
    ARRAY(const char *) list;
    HashMap index;
    HashMap left_out; // those that stand in code which a condition leaves out
    Arena arena;
} Words;

typedef struct {
    const char *at; // in NUL-terminated text
    GlslPlace place;
    Words *words;
    bool comments_continue; // past a backslash at the end of a line, as they do from ES 3.00 on
    GlslPlace open_comment; // where one began that never ends
} Lexer;

void words_release(Words *words);

// Appends the tokens of the next line, where a backslash or a comment can join several lines.
// False if memory is short.
bool lexer_read_line(Lexer *lexer, Tokens *tokens);

static inline bool token_is(const Token *token, const char *text) {
    return strcmp(token->text, text) == 0;
}

// `list` holds words that are separated by single spaces.
bool word_is_among(const char *word, const char *list);

static inline Hash word_hash(const char *word) {
    return hash_text((Hash){0}, word);
}

static inline Location glsl_location(GlslPlace place) {
    return (Location){place.file->path, place.line};
}

// Reports an error, with the text of its line below it. Always false.
bool glsl_error(Diagnostics *diagnostics, GlslPlace place, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Always false.
static inline bool glsl_out_of_memory(Diagnostics *diagnostics) {
    diagnostics_out_of_memory(diagnostics);
    return false;
}
