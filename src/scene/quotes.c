#include "scene/quotes.h"

#include <string.h>

static size_t double_quote_length(const char *text) {
    static const char *const marks[] = {"\"",     "\u201c", "\u201d", "\u201e",
                                        "\u00ab", "\u00bb", NULL};
    return mark_length(text, marks);
}

static size_t single_quote_length(const char *text) {
    static const char *const marks[] = {"'", "\u2018", "\u2019", "\u201a", NULL};
    return mark_length(text, marks);
}

size_t quote_length(const char *text) {
    if ((unsigned char)*text < 0x80) {
        return *text == '"' || *text == '\'';
    }
    return double_quote_length(text) + single_quote_length(text);
}

bool span_take_quoted(Span *span, Span *inside) {
    const size_t opening = span->start < span->end ? quote_length(span->start) : 0;
    if (opening == 0) {
        return false;
    }
    size_t (*const closing_length)(const char *) =
        double_quote_length(span->start) > 0 ? double_quote_length : single_quote_length;
    for (const char *at = span->start + opening; at < span->end; at++) {
        const size_t closing = quote_length(at) > 0 ? closing_length(at) : 0;
        const char *const after = at + closing;
        // A mark in the middle of a word is an apostrophe.
        if (closing > 0 &&
            (after >= span->end || space_length(after) > 0 || strchr(",]", *after))) {
            *inside = (Span){span->start + opening, at};
            span->start = after;
            return true;
        }
    }
    return false;
}

bool span_unquote(Span *span) {
    Span rest = *span;
    Span inside;
    if (!span_take_quoted(&rest, &inside) || rest.start < rest.end) {
        return false;
    }
    *span = inside;
    return true;
}

static const char *item_end(Span list, bool nests) {
    const char *at = list.start;
    for (int depth = 0; at < list.end && *at != '\n' && (*at != ',' || depth > 0); at++) {
        depth += nests ? (*at == '(') - (*at == ')') : 0;
    }
    return at;
}

Span span_take_item(Span *rest, bool nests, bool *quoted) {
    Span item;
    *quoted = span_take_quoted(rest, &item);
    if (!*quoted) {
        const char *const end = item_end(*rest, nests);
        item = span_trim((Span){rest->start, end});
        rest->start = end;
    }
    *rest = span_trim(*rest);
    while (rest->start < rest->end && *rest->start == ',') {
        *rest = span_trim((Span){rest->start + 1, rest->end});
    }
    return item;
}
