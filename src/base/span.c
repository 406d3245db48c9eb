#include "base/span.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_SHOWN = 400 };

Span span_of(const char *text) {
    return (Span){text, text + strlen(text)};
}

int span_shown_length(Span span) {
    size_t length = 0;
    while (length < span_length(span) && span.start[length] != '\n' &&
           (length < LONGEST_SHOWN || (span.start[length] & 0xc0) == 0x80)) {
        length++;
    }
    return (int)length;
}

SpanText span_shown_text(Span span) {
    SpanText shown;
    (void)snprintf(shown.text, sizeof shown.text, "%.*s", SPAN_SHOWN(span));
    return shown;
}

bool span_is(Span span, const char *word) {
    return strlen(word) == span_length(span) &&
           strncasecmp(span.start, word, span_length(span)) == 0;
}

size_t mark_length(const char *text, const char *const *marks) {
    for (; *marks; marks++) {
        if (strncmp(text, *marks, strlen(*marks)) == 0) {
            return strlen(*marks);
        }
    }
    return 0;
}

size_t space_length(const char *text) {
    // No-break, en, em, figure, thin, zero-width, narrow, ideographic, and a stray byte-order mark.
    static const char *const unusual[] = {"\u00a0", "\u2002", "\u2003", "\u2007", "\u2009",
                                          "\u200b", "\u202f", "\u3000", "\ufeff", NULL};
    if ((unsigned char)*text < 0x80) {
        return *text == ' ' || (*text >= '\t' && *text <= '\r');
    }
    return mark_length(text, unusual);
}

Span span_trim(Span span) {
    while (span.start < span.end && space_length(span.start) > 0) {
        span.start += space_length(span.start);
    }
    for (const char *at = span.end; at > span.start;) {
        at--;
        if ((*at & 0xc0) == 0x80) {
            continue; // inside a character
        }
        if (space_length(at) == 0) {
            break;
        }
        span.end = at;
    }
    return span;
}

Span span_take_word(Span *rest) {
    Span word = {rest->start, rest->start};
    while (word.end < rest->end && space_length(word.end) == 0) {
        word.end++;
    }
    *rest = span_trim((Span){word.end, rest->end});
    return word;
}
