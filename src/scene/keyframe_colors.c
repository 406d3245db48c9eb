#include <math.h>
#include <stdio.h>

#include "scene/color.h"
#include "scene/keyframe.h"

typedef struct {
    char text[sizeof "#rrggbbaa"];
} HexColor;

// Whether the token is #rrggbb or #rrggbbaa but for the #.
static bool lacks_hash(const Token *token, HexColor *meant) {
    const Span word = token_span(token);
    double rgba[4];
    return (span_length(word) == 6 || span_length(word) == 8) &&
           snprintf(meant->text, sizeof meant->text, "#%.*s", SPAN_SHOWN(word)) > 0 &&
           color_from_word(span_of(meant->text), rgba);
}

static bool report_unknown_color(const ValueParser *parser, const Token *token) {
    const SpanText word = span_shown_text(token_span(token));
    Suggestion suggestion = {.word = word.text};
    color_suggest_name(&suggestion);
    if (parser->entry->key->words) {
        suggestion_consider(&suggestion, parser->entry->key->words[0]);
    }
    HexColor hex;
    suggestion.best = lacks_hash(token, &hex) ? hex.text : suggestion.best;
    return value_error(parser, token->start, "unknown colour '%s' in '%s'%s", word.text,
                       parser->entry->key->name,
                       suggestion.best ? suggestion_phrase(&suggestion)
                                       : "; write #rgb, #rrggbb, #rrggbbaa, 3 or 4 numbers "
                                         "from 0 to 1, or a basic CSS name");
}

static bool commas_are_clear(const ValueParser *parser, const Tokens *tokens) {
    for (size_t at = 0; at < tokens->count;) {
        const size_t size = tokens_comma_group(tokens, at);
        if (size > 1 && size % 3 != 0 && size % 4 != 0 && (size == 2 || size < tokens->count)) {
            return tokens_report_decimal_comma(parser, &tokens->items[at]);
        }
        at += size;
    }
    return true;
}

static bool token_is_valid(const ValueParser *parser, const Token *token) {
    double rgba[4];
    if (!token->is_number) {
        return color_from_word(token_span(token), rgba) || report_unknown_color(parser, token);
    }
    HexColor hex;
    if (token->number > 1 && lacks_hash(token, &hex)) {
        return report_unknown_color(parser, token);
    }
    if (token->number > 1 && token->number <= 255 && token->number == floor(token->number)) {
        return value_error(parser, token->start,
                           "'%s' has %g, but colours run from 0 to 1, not from 0 to 255; "
                           "divide by 255, or write #rrggbb",
                           parser->entry->key->name, token->number);
    }
    return (token->number >= 0 && token->number <= 1) ||
           value_error(parser, token->start, "'%s' has %g, but colours run from 0 to 1",
                       parser->entry->key->name, token->number);
}

// Ways to tell where a colour of three or four numbers ends.
typedef enum { BY_COMMA_GROUP, BY_COMMA_OR_ROW, BY_THREES, BY_FOURS, GROUPING_COUNT } Grouping;

// How many tokens the colour at `first` takes; 0 if they make none.
static size_t color_length(const Tokens *tokens, size_t first, Grouping grouping) {
    if (!tokens->items[first].is_number) {
        return 1;
    }
    const size_t most = grouping == BY_THREES ? 3 : 4 + (size_t)(grouping != BY_FOURS);
    size_t length = 1;
    for (; length < most && first + length < tokens->count; length++) {
        const Token *const next = &tokens->items[first + length];
        if (!next->is_number ||
            (grouping == BY_COMMA_GROUP && next->separator != SEPARATOR_BARE_COMMA) ||
            (grouping == BY_COMMA_OR_ROW && next->separator != SEPARATOR_SPACE)) {
            break;
        }
    }
    return length == 4 || (length == 3 && grouping != BY_FOURS) ? length : 0;
}

// 0 if the tokens do not fall into colours that way.
static size_t count_colors(const Tokens *tokens, Grouping grouping) {
    size_t count = 0;
    for (size_t at = 0; at < tokens->count; count++) {
        const size_t length = color_length(tokens, at, grouping);
        if (length == 0) {
            return 0;
        }
        at += length;
    }
    return count;
}

static void append_colors(const Tokens *tokens, Grouping grouping, Numbers *numbers) {
    for (size_t at = 0; at < tokens->count; numbers->count += 4) {
        double *const rgba = &numbers->items[numbers->count];
        const size_t length = color_length(tokens, at, grouping);
        if (length == 1) {
            color_from_word(token_span(&tokens->items[at]), rgba);
        }
        for (size_t i = 0; length > 1 && i < 4; i++) {
            rgba[i] = i < length ? tokens->items[at + i].number : 1;
        }
        at += length;
    }
}

static bool report_wrong_count(const ValueParser *parser, const Tokens *tokens, size_t count) {
    const Key *const key = parser->entry->key;
    const char *const each =
        key->section == SECTION_OBJECT && key->type == TYPE_COLORS ? ", one for each vertex" : "";
    for (Grouping grouping = 0; grouping < GROUPING_COUNT; grouping++) {
        if (count_colors(tokens, grouping) > 0) {
            return value_error(parser, NULL, "'%s' takes %zu colour%s%s, not %zu", key->name, count,
                               PLURAL(count), each, count_colors(tokens, grouping));
        }
    }
    return value_error(parser, NULL,
                       "'%s' takes %zu colour%s of 3 or 4 numbers%s, but has %zu value%s",
                       key->name, count, PLURAL(count), each, tokens->count, PLURAL(tokens->count));
}

bool keyframe_read_colors(ValueParser *parser, size_t count) {
    const Tokens *const tokens = &parser->tokens;
    Numbers *const numbers = &parser->numbers;
    for (Grouping grouping = 0; count == 0 && grouping < GROUPING_COUNT; grouping++) {
        count = count_colors(tokens, grouping);
    }
    count = MAX(count, 1);
    if (!ARRAY_RESERVE(numbers, MIN(count, tokens->count) * 4)) {
        return diagnostics_out_of_memory(parser->diagnostics);
    }
    if (parser->entry->key->type == TYPE_LEVEL && tokens->count == 1 &&
        tokens->items[0].is_number) {
        for (size_t i = 0; i < 4; i++) {
            numbers->items[numbers->count++] = tokens->items[0].number;
        }
        return true;
    }
    if (!commas_are_clear(parser, tokens)) {
        return false;
    }
    for (size_t i = 0; i < tokens->count; i++) {
        if (!token_is_valid(parser, &tokens->items[i])) {
            return false;
        }
    }
    for (Grouping grouping = 0; grouping < GROUPING_COUNT; grouping++) {
        if (count_colors(tokens, grouping) == count) {
            append_colors(tokens, grouping, numbers);
            return true;
        }
    }
    return report_wrong_count(parser, tokens, count);
}
