// Formatting, hashing, shell quoting and spelling suggestions for UTF-8 strings.
#pragma once

#include "base/buffer.h"
#include "base/hash.h"
#include "base/span.h"

// To be passed to free(); NULL if memory is short.
char *text_printf(const char *format, ...) PRINTF_LIKE(1, 2);

// The same hash for names that differ only in letter case, whatever the locale.
Hash span_hash_ignoring_case(Hash so_far, Span name);

static inline Hash text_hash_ignoring_case(Hash so_far, const char *name) {
    return span_hash_ignoring_case(so_far, span_of(name));
}

// Appends `word` so that a POSIX shell reads it back as one argument.
void text_append_shell_word(Buffer *text, const char *word);

// Finds the candidate nearest to a misspelt word. Start from (Suggestion){.word = word}.
typedef struct {
    const char *word;
    const char *best; // NULL while nothing is near enough
    size_t distance;
    char phrase[128];
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);

// "; did you mean 'BEST'?", or "".
const char *suggestion_phrase(Suggestion *suggestion);
