#include <string.h>

#include "scene/keyframe.h"

static bool is_list(const Key *key) {
    return key->type == TYPE_LIST || key->type == TYPE_WHOLE_LIST;
}

static bool report_not_a_number(const ValueParser *parser, const Token *token) {
    const Key *const key = parser->entry->key;
    const Span word = token_span(token);
    if (key->section == SECTION_OBJECT && strcmp(key->name, "w") == 0 && span_is(word, "auto") &&
        !key->words) {
        return value_error(parser, word.start,
                           "'w = auto' needs a quad: give the object 'corners' in place of "
                           "'vertices', or a number for each vertex");
    }
    if (key->words && word_matches(word, key->words[0])) {
        return value_error(parser, word.start,
                           "in '%s' the word %s must stand alone, with no numbers and no arrow",
                           key->name, key->words[0]);
    }
    if (memchr(word.start, '(', span_length(word))) {
        return value_error(parser, word.start,
                           "'%s' takes plain numbers, such as 1 0.5 0, with no brackets or sums",
                           key->name);
    }
    return value_error(parser, word.start, "'%s' takes numbers%s%s, not '%.*s'%s", key->name,
                       key->words ? " or the word " : "", key->words ? key->words[0] : "",
                       SPAN_SHOWN(word), comment_advice(word));
}

static bool commas_are_clear(const ValueParser *parser, const Tokens *tokens, size_t group) {
    const ValueType type = parser->entry->key->type;
    const bool fractions =
        type == TYPE_NUMBERS || type == TYPE_DOUBLES || type == TYPE_LIST || type == TYPE_SHARE;
    for (size_t at = 0; at < tokens->count;) {
        const size_t size = tokens_comma_group(tokens, at);
        bool clear = group > 1 && at % group == 0 && size % group == 0;
        if (size == tokens->count) {
            clear = size != 2 || !fractions || !tokens_could_be_decimal(tokens->items);
        } else if (type == TYPE_WHOLE_LIST) {
            clear = size > 2 || (at % 2 == 0 && tokens->count % 2 == 0);
        }
        if (size > 1 && !clear) {
            return tokens_report_decimal_comma(parser, &tokens->items[at]);
        }
        at += size;
    }
    return true;
}

// Points at the first line of the list that does not hold whole rows.
static bool report_broken_row(const ValueParser *parser, const Tokens *tokens) {
    const Key *const key = parser->entry->key;
    size_t first = 0;
    size_t end = 1;
    for (; end < tokens->count; end++) {
        if (tokens->items[end].separator == SEPARATOR_ROW) {
            if ((end - first) % key->group != 0) {
                break;
            }
            first = end;
        }
    }
    return value_error(parser, tokens->items[first].start,
                       "'%s' takes rows of %zu numbers, %s, but this line has %zu", key->name,
                       key->group, key->row, end - first);
}

static bool count_is_right(const ValueParser *parser, const Tokens *tokens, size_t group) {
    const Key *const key = parser->entry->key;
    const size_t count = tokens->count;
    if (key->row && count % key->group != 0) {
        return report_broken_row(parser, tokens);
    }
    if (is_list(key) && key->counts == 0) {
        return group == 0 || count % group == 0 ||
               value_error(parser, NULL, "'%s' takes %zu numbers a vertex, but has %zu in all",
                           key->name, group, count);
    }
    const uint32_t counts = key->counts ? key->counts : 1U << 1;
    if (count <= key_width(key) && (counts >> count & 1U)) {
        return true;
    }
    Buffer allowed = {0};
    for (size_t n = 1; n <= key_width(key); n++) {
        if (counts >> n & 1U) {
            const char *const separator = n == key_width(key) ? " or " : ", ";
            buffer_printf(&allowed, "%s%zu", allowed.length > 0 ? separator : "", n);
        }
    }
    value_error(parser, NULL, "'%s' takes %s number%s, not %zu", key->name, buffer_text(&allowed),
                PLURAL(key_width(key)), count);
    buffer_release(&allowed);
    return false;
}

// How many numbers bare commas may join, in a list that also has spaces.
static size_t comma_group_size(const Key *key, const Tokens *tokens, size_t group) {
    if (key->section == SECTION_SHADER) { // any vector, but a pair may be a decimal comma
        const size_t first = tokens_comma_group(tokens, 0);
        return first > 2 ? first : 0;
    }
    const bool is_per_corner = key->type == TYPE_LIST && key_width(key) > 4;
    return is_per_corner ? tokens->count / 4 : group;
}

bool keyframe_read_numbers(ValueParser *parser, size_t group) {
    const Tokens *const tokens = &parser->tokens;
    Numbers *const numbers = &parser->numbers;
    for (size_t i = 0; i < tokens->count; i++) {
        if (!tokens->items[i].is_number) {
            return report_not_a_number(parser, &tokens->items[i]);
        }
    }
    const Key *const key = parser->entry->key;
    if (!commas_are_clear(parser, tokens, comma_group_size(key, tokens, group)) ||
        !count_is_right(parser, tokens, group)) {
        return false;
    }
    // One number stands for all, where that is allowed.
    const size_t count = is_list(key) ? tokens->count : key_width(key);
    if (!ARRAY_RESERVE(numbers, count)) {
        return diagnostics_out_of_memory(parser->diagnostics);
    }
    for (size_t i = 0; i < count; i++) {
        numbers->items[numbers->count++] = tokens->items[i < tokens->count ? i : 0].number;
    }
    return true;
}
