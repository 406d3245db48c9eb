#include "model/scan.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

Span span_of_buffer(const Buffer *buffer) {
    const char *const text = buffer_text(buffer);
    return (Span){text, text + buffer->length};
}

size_t span_find(Span span, const char *const *words, size_t count) {
    while (count-- > 0 && !(words[count] && span_is(span, words[count]))) {
    }
    return count;
}

Span scan_line(Span *text) {
    const char *const newline = memchr(text->start, '\n', span_length(*text));
    const Span line = {text->start, newline ? newline : text->end};
    text->start = newline ? newline + 1 : text->end;
    return line;
}

Span scan_word(Span *text) {
    const char *at = text->start;
    while (at < text->end && isspace((uint8_t)*at)) {
        at++;
    }
    const char *const start = at;
    while (at < text->end && !isspace((uint8_t)*at)) {
        at++;
    }
    text->start = at;
    return (Span){start, at};
}

// strtod() would take a third of the time of loading a large model, so it gets only the numbers
// that have an exponent or too many digits. For the rest, one division is as exact.
bool scan_decimal(Span *text, double *number) {
    const bool negative = !span_is_empty(*text) && *text->start == '-';
    const char *at = text->start + (negative || (!span_is_empty(*text) && *text->start == '+'));
    uint64_t value = 0;
    size_t digits = 0;
    double divisor = 0; // until the point
    for (; at < text->end && ((*at >= '0' && *at <= '9') || (*at == '.' && divisor == 0)); at++) {
        value = *at == '.' ? value : value * 10 + (uint64_t)(*at - '0');
        divisor = *at == '.' ? 1 : divisor * 10;
        digits += *at != '.';
    }
    *number = (negative ? -(double)value : (double)value) / (divisor > 0 ? divisor : 1);
    if (digits > DBL_DIG || (at < text->end && (*at == 'e' || *at == 'E'))) {
        char *end = NULL;
        *number = strtod(text->start, &end); // the program never leaves the "C" locale
        at = MIN(end, text->end);
    }
    text->start = digits > 0 ? at : text->start;
    return digits > 0;
}

bool scan_number(Span *text, double *number) {
    static const char *const others[] = {"nan", "-nan", "nan(ind)", "-nan(ind)", "inf", "-inf"};
    Span rest = *text;
    Span word = scan_word(&rest);
    const bool decimal = scan_decimal(&word, number);
    const bool found = decimal ? span_is_empty(word) || *word.start == '#'
                               : span_find(word, others, COUNT_OF(others)) != SIZE_MAX;
    *number = decimal && span_is_empty(word) ? *number : NAN;
    *text = found ? rest : *text;
    return found;
}
