// The numbers and colour words of one keyframe of a value, and what stands between them.
#pragma once

#include "scene/document.h"
#include "scene/quotes.h"

// What stands before a token.
typedef enum {
    SEPARATOR_SPACE,
    SEPARATOR_ROW,
    SEPARATOR_SPACED_COMMA,
    SEPARATOR_BARE_COMMA
} Separator;

typedef struct {
    double number;
    const char *start;
    Separator separator;
    bool is_number;
} Token;

typedef ARRAY(Token) Tokens;

typedef ARRAY(double) Numbers;

// One entry's value as it is being read.
typedef struct {
    const Entry *entry;
    const char *text; // the entry's, with pasted punctuation made plain
    Diagnostics *diagnostics;
    Tokens tokens;   // of the keyframe at hand
    Numbers numbers; // of all keyframes so far
} ValueParser;

// Reports an error on the line of the file that holds `at`, or the key's for NULL. Always false.
bool value_error(const ValueParser *parser, const char *at, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Replaces typographic dashes, arrows, quotes and spaces with plain ones, and the x of a size with
// a space. Line ends stay. The result is to be passed to free().
char *tokens_plain_text(const char *text, const Key *key);

// Replaces the parser's tokens. Fails for an empty place between commas, NaN and infinity.
bool tokens_read(ValueParser *parser, Span keyframe);
Span token_span(const Token *token);

// How many tokens from `first` on are numbers joined by bare commas; at least 1.
size_t tokens_comma_group(const Tokens *tokens, size_t first);

// The end of a message about text that seems to hold a comment, or "".
const char *comment_advice(Span text);

// Whether a token and the next could be one number: 1,5 could, but not 0.5,0 or 0,-1.
bool tokens_could_be_decimal(const Token *first);
bool tokens_report_decimal_comma(const ValueParser *parser, const Token *first);
