// A string view: part of a longer, NUL-terminated UTF-8 string.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *start;
    const char *end;
} Span;

// The arguments of a "%.*s" in a message: its first line, cut short if that is long.
#define SPAN_SHOWN(span) span_shown_length(span), (span).start

static inline size_t span_length(Span span) {
    return (size_t)(span.end - span.start);
}

static inline bool span_is_empty(Span span) {
    return span.start == span.end;
}

Span span_of(const char *text);
int span_shown_length(Span span);

// What SPAN_SHOWN() shows, as a string.
typedef struct {
    char text[512];
} SpanText;

SpanText span_shown_text(Span span);

// Ignores letter case.
bool span_is(Span span, const char *word);

// The length in bytes of the first of `marks` that `text` starts with, or 0. The list ends in NULL.
size_t mark_length(const char *text, const char *const *marks);

// The same for white space, including the Unicode spaces that come with pasted text.
size_t space_length(const char *text);

Span span_trim(Span span);

// Cuts off and returns what stands before the first space.
Span span_take_word(Span *rest);
