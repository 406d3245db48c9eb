#include "model/scan.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static bool is_blank(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static bool starts_with_digit(Span text) {
    return !span_is_empty(text) && *text.start >= '0' && *text.start <= '9';
}

static bool take(Span *text, char character) {
    const bool found = !span_is_empty(*text) && *text->start == character;
    text->start += found;
    return found;
}

Span span_of_buffer(const Buffer *buffer) {
    const char *const text = buffer_text(buffer);
    return (Span){text, text + buffer->length};
}

size_t span_find(Span span, const char *const *words, size_t count) {
    while (count-- > 0 && !span_is(span, words[count])) {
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
    while (at < text->end && is_blank(*at)) {
        at++;
    }
    const char *const start = at;
    while (at < text->end && !is_blank(*at)) {
        at++;
    }
    text->start = at;
    return (Span){start, at};
}

static double scan_sign(Span *text) {
    return !take(text, '+') && take(text, '-') ? -1 : 1;
}

// Adds digits to `value` until it is full. Returns how many fit, and counts the rest in `dropped`.
static int scan_digits(Span *text, uint64_t *value, int *dropped) {
    const char *at = text->start;
    uint64_t sum = *value;
    int kept = 0;
    for (; starts_with_digit((Span){at, text->end}); at++) {
        if (sum < UINT64_MAX / 10) {
            sum = sum * 10 + (uint64_t)(*at - '0');
            kept++;
        } else {
            ++*dropped;
        }
    }
    text->start = at;
    *value = sum;
    return kept;
}

static double scan_exponent(Span *text) {
    Span rest = *text;
    double exponent = 0;
    if ((take(&rest, 'e') || take(&rest, 'E')) && scan_integer(&rest, &exponent)) {
        *text = rest;
    }
    return exponent;
}

static double scale_by_ten(double value, double exponent) {
    static const double powers[] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
    const double size = fabs(exponent);
    const double power = size <= 19 ? powers[(size_t)size] : pow(10, fmin(size, 400));
    return exponent < 0 || value == 0 ? value / power : value * power;
}

bool scan_decimal(Span *text, double *number) {
    Span rest = *text;
    const double sign = scan_sign(&rest);
    uint64_t digits = 0;
    int dropped = 0;
    const int whole = scan_digits(&rest, &digits, &dropped);
    const int fraction = take(&rest, '.') ? scan_digits(&rest, &digits, &(int){0}) : 0;
    if (whole + fraction == 0) {
        return false;
    }
    const double exponent = scan_exponent(&rest) + dropped - fraction;
    *number = sign * scale_by_ten((double)digits, exponent);
    *text = rest;
    return true;
}

bool scan_integer(Span *text, double *number) {
    Span rest = *text;
    const double sign = scan_sign(&rest);
    uint64_t value = 0;
    if (scan_digits(&rest, &value, &(int){0}) == 0) {
        return false;
    }
    *number = sign * (double)value;
    *text = rest;
    return true;
}

bool span_to_number(Span span, double *number) {
    const bool decimal = scan_decimal(&span, number);
    if (decimal && span_is_empty(span)) {
        return true;
    }
    *number = NAN;
    if (decimal) {
        return *span.start == '#';
    }
    (void)scan_sign(&span);
    return span_is(span, "nan") || span_is(span, "nan(ind)") || span_is(span, "inf");
}

bool scan_number(Span *text, double *number) {
    Span rest = *text;
    double value = 0;
    if (!span_to_number(scan_word(&rest), &value)) {
        return false;
    }
    *number = value;
    *text = rest;
    return true;
}
