// Lines, words and numbers of text, read in place and alike in every locale.
#pragma once

#include "base/buffer.h"
#include "base/span.h"

// The arguments of a "%.*s" that copies it all.
#define SPAN_WHOLE(span) (int)span_length(span), (span).start

Span span_of_buffer(const Buffer *buffer);

// Which of the words it is, in any letter case, or SIZE_MAX. A word may be NULL.
size_t span_find(Span span, const char *const *words, size_t count);

// Each of these takes something from the front of `text`; it is empty if there is nothing left.
Span scan_line(Span *text);
Span scan_word(Span *text);

// Takes the longest decimal number, or nothing.
bool scan_decimal(Span *text, double *number);

// Takes a word only if it is a number. "nan", "inf" and Microsoft's "1.#IND" read as NaN.
bool scan_number(Span *text, double *number);
