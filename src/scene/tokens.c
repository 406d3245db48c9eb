#include "scene/tokens.h"

#include <assert.h>
#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char BETWEEN_TOKENS[] = " \n,";

static Location locate(const ValueParser *parser, const char *at) {
    Location where = parser->entry->where;
    if (at && where.line > 0) {
        where.line += parser->entry->text_line_offset;
        for (const char *before = parser->text; before < at; before++) {
            where.line += *before == '\n';
        }
    }
    return where;
}

bool value_error(const ValueParser *parser, const char *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(parser->diagnostics, SEVERITY_ERROR, locate(parser, at), format, arguments);
    va_end(arguments);
    return false;
}

Location section_where_item(const Section *section, const char *key, size_t index) {
    const Entry *const entry = section_find(section, key);
    char *const plain = entry ? tokens_plain_text(entry->text, entry->key) : NULL;
    if (!plain) {
        return section_where(section, key);
    }
    const char *at = plain + strspn(plain, BETWEEN_TOKENS);
    for (size_t i = 0; i < index && *at; i++) {
        at += strcspn(at, BETWEEN_TOKENS);
        at += strspn(at, BETWEEN_TOKENS);
    }
    const Location where = locate(&(ValueParser){entry, plain, NULL}, at);
    free(plain);
    return where;
}

// The plain form of what is at `text`, and how many bytes it stands for; NULL if it is plain.
static const char *plain_form(const char *text, size_t *length) {
    static const char *const pasted[][2] = {
        {"\u2212", "-"}, {"\u2010", "-"},  {"\u2011", "-"}, {"\u2013", "-"},
        {"\u2014", "-"}, {"\u2192", "->"}, {"\u00d7", "x"},
    };
    *length = *text == '\n' ? 0 : space_length(text) + quote_length(text);
    if (*length > 0) {
        return " ";
    }
    for (size_t i = 0; (unsigned char)*text >= 0x80 && i < COUNT_OF(pasted); i++) {
        *length = strlen(pasted[i][0]);
        if (strncmp(text, pasted[i][0], *length) == 0) {
            return pasted[i][1];
        }
    }
    return NULL;
}

static bool divides(char mark) {
    return mark == ':' || mark == '/';
}

// Whether a space at `out`, before `next`, is one of those in "16 : 10" or "50 %".
static bool splits_number(const Key *key, const char *plain, const char *out, char next) {
    if (key->flags & KEY_RATIO) {
        return divides(next) || (out > plain && divides(out[-1]));
    }
    return (key->flags & KEY_PERCENT) && next == '%';
}

char *tokens_plain_text(const char *text, const Key *key) {
    char *const plain = calloc(strlen(text) + 1, 1); // no plain form is longer
    if (!plain) {
        return NULL;
    }
    char *out = plain;
    for (const char *in = text; *in;) {
        size_t length = 0;
        const char *const form = plain_form(in, &length);
        if (form) {
            out = stpcpy(out, form);
            in += length;
        } else {
            *out++ = *in++;
        }
        const bool is_in_word = out - plain > 1 && isalpha((unsigned char)out[-2]);
        if (key->type == TYPE_SIZE && !is_in_word && (out[-1] == 'x' || out[-1] == 'X')) {
            out[-1] = ' ';
        } else if (out[-1] == ' ' && splits_number(key, plain, out - 1, *in)) {
            out--;
        }
    }
    *out = '\0';
    return plain;
}

Span token_span(const Token *token) {
    const char *end = token->start;
    while (*end && !strchr(BETWEEN_TOKENS, *end) && !(end[0] == '-' && end[1] == '>')) {
        end++;
    }
    return (Span){token->start, end};
}

// The program never leaves the "C" locale, so strtod() takes a decimal point.
static bool read_number(const ValueParser *parser, Token *token, Span word) {
    const KeyFlags flags = parser->entry->key->flags;
    char *end = NULL;
    token->number = strtod(word.start, &end);
    if (end > word.start && (flags & KEY_RATIO) && divides(*end) && end + 1 < word.end) {
        token->number /= strtod(end + 1, &end);
    } else if (end > word.start && (flags & KEY_PERCENT) && *end == '%') {
        token->number /= 100;
        end++;
    }
    const bool hexadecimal =
        memchr(word.start, 'x', span_length(word)) || memchr(word.start, 'X', span_length(word));
    token->is_number = end == word.end && !hexadecimal;
    if (token->is_number && !(fabs(token->number) <= FLT_MAX)) {
        return value_error(parser, word.start, "'%.*s' in '%s' is not a finite number%s",
                           SPAN_SHOWN(word), parser->entry->key->name,
                           isfinite(token->number) ? " in single precision" : "");
    }
    return true;
}

static Separator separator_of(Span gap) {
    if (span_length(gap) == 1 && *gap.start == ',') {
        return SEPARATOR_BARE_COMMA;
    }
    if (memchr(gap.start, '\n', span_length(gap))) {
        return SEPARATOR_ROW;
    }
    return memchr(gap.start, ',', span_length(gap)) ? SEPARATOR_SPACED_COMMA : SEPARATOR_SPACE;
}

bool tokens_read(ValueParser *parser, Span keyframe) {
    Tokens *const tokens = &parser->tokens;
    tokens->count = 0;
    for (const char *at = keyframe.start; at < keyframe.end;) {
        Span gap = {at, at};
        size_t commas = tokens->count == 0; // none may come first
        for (; gap.end < keyframe.end && strchr(BETWEEN_TOKENS, *gap.end); gap.end++) {
            commas += *gap.end == ',';
        }
        if (commas > 1) {
            return value_error(parser, gap.end, "'%s' has a comma with no value before it",
                               parser->entry->key->name);
        }
        if (gap.end == keyframe.end) {
            break;
        }
        Token token = {.start = gap.end, .separator = separator_of(gap)};
        const Span word = token_span(&token);
        if (!read_number(parser, &token, word)) {
            return false;
        }
        if (!ARRAY_PUSH(tokens, token)) {
            return diagnostics_out_of_memory(parser->diagnostics);
        }
        at = word.end;
    }
    return true;
}

size_t tokens_comma_group(const Tokens *tokens, size_t first) {
    assert(first < tokens->count);
    size_t end = first + 1;
    while (end < tokens->count && tokens->items[end - 1].is_number &&
           tokens->items[end].is_number && tokens->items[end].separator == SEPARATOR_BARE_COMMA) {
        end++;
    }
    return end - first;
}

const char *comment_advice(Span text) {
    const size_t length = span_length(text);
    const bool has_comment = memchr(text.start, ';', length) || memchr(text.start, '#', length) ||
                             memmem(text.start, length, "//", 2);
    return has_comment ? "; a comment after a value begins with ' ;' or ' # '" : "";
}

// What else a doubtful comma may have been meant as, or "".
static const char *comma_advice(const Key *key, Span after) {
    if (span_length(after) == 3 && strspn(after.start, "0123456789") == 3) {
        return "; thousands take no comma";
    }
    return strcmp(key->name, "vertices") == 0
               ? "; a vertex is 3 numbers unless 'dimensions' says otherwise"
               : "";
}

bool tokens_could_be_decimal(const Token *first) {
    assert(first[0].is_number && first[1].is_number);
    const Span whole = token_span(first);
    const Span fraction = token_span(first + 1);
    return strspn(whole.start, "+-0123456789") == span_length(whole) &&
           !strchr("+-", *fraction.start) && !memchr(fraction.start, '.', span_length(fraction));
}

bool tokens_report_decimal_comma(const ValueParser *parser, const Token *first) {
    const Span whole = token_span(first);
    const Span fraction = token_span(first + 1);
    if (!tokens_could_be_decimal(first)) {
        return value_error(parser, first->start,
                           "'%.*s,%.*s' in '%s' joins only part of a vertex or colour, as a "
                           "decimal comma would; put a space after the comma",
                           SPAN_SHOWN(whole), SPAN_SHOWN(fraction), parser->entry->key->name);
    }
    return value_error(parser, first->start,
                       "'%.*s,%.*s' in '%s' may be a decimal comma; write %.*s.%.*s for one "
                       "number, or '%.*s, %.*s' for two%s",
                       SPAN_SHOWN(whole), SPAN_SHOWN(fraction), parser->entry->key->name,
                       SPAN_SHOWN(whole), SPAN_SHOWN(fraction), SPAN_SHOWN(whole),
                       SPAN_SHOWN(fraction), comma_advice(parser->entry->key, fraction));
}
