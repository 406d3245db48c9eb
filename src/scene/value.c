#include "scene/value.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "scene/keyframe.h"

const double *numbers_keep(Numbers *numbers, Arena *arena) {
    const double *const kept = arena_copy(arena, numbers->items, numbers->count, sizeof *kept);
    free(numbers->items);
    *numbers = (Numbers){0};
    return kept;
}

bool value_is_keys_word(const Entry *entry) {
    return entry->key->words && word_matches(span_of(entry->text), entry->key->words[0]);
}

static bool is_in_range(Range range, double number) {
    // Fields are floats, and the open end of a range must hold after rounding.
    const double stored = fabs(number) < FLT_MIN ? 0 : (float)number;
    return (range.excludes_low ? stored > range.low : number >= range.low) &&
           (range.excludes_high ? stored < range.high : number <= range.high);
}

static void report_range(const Entry *entry, Range range, double number, Diagnostics *diagnostics) {
    const char *const name = entry->key->name;
    const char *const above = range.excludes_low ? "above" : "at least";
    if (range.high_is_limit && number > range.high) {
        diagnostics_error(diagnostics, entry->where, "'%s' has %.10g, past the limit of %.10g%s",
                          name, number, range.high, range.high == MAX_VERTICES ? " vertices" : "");
    } else if (number > range.low && number < range.high) {
        diagnostics_error(
            diagnostics, entry->where,
            "'%s' has %.10g, which rounds to %g in single precision; it must be %s that", name,
            number, number < 1 ? range.low : range.high, number < 1 ? "above" : "below");
    } else if (range.high_is_limit || (range.high >= 1e9 && number <= range.high)) {
        diagnostics_error(diagnostics, entry->where, "'%s' must be %s %.10g, not %.10g", name,
                          above, range.low, number);
    } else {
        diagnostics_error(diagnostics, entry->where,
                          "'%s' must be %s %.10g and %s %.10g, not %.10g", name, above, range.low,
                          range.excludes_high ? "below" : "at most", range.high, number);
    }
}

bool value_check_range(const Entry *entry, const double *numbers, size_t count,
                       Diagnostics *diagnostics) {
    const Range range = entry->key->range ? *entry->key->range : (Range){-FLT_MAX, FLT_MAX};
    for (size_t i = 0; i < count; i++) {
        if (!is_in_range(range, numbers[i])) {
            report_range(entry, range, numbers[i], diagnostics);
            return false;
        }
    }
    return true;
}

static bool check_constant(const Entry *entry, Diagnostics *diagnostics) {
    const Value *const value = &entry->value;
    const bool whole =
        key_takes_whole_numbers(entry->key) || (entry->key->type == TYPE_SHARE && !value->is_word);
    for (size_t i = 0; whole && i < value->count; i++) {
        if (value->numbers[i] != floor(value->numbers[i])) {
            return diagnostics_error(
                diagnostics, entry->where, "'%s' takes whole numbers%s, not %.10g",
                entry->key->name, entry->key->type == TYPE_SHARE ? " or a share such as 0.1%" : "",
                value->numbers[i]);
        }
    }
    return value_check_range(entry, value->numbers, value->count, diagnostics);
}

static bool read_keyframe(ValueParser *parser, Span keyframe, ListShape shape) {
    const Key *const key = parser->entry->key;
    if (!tokens_read(parser, keyframe)) {
        return false;
    }
    if (parser->tokens.count == 0) {
        return value_error(parser, keyframe.start, "'%s' lacks a value%s", key->name,
                           strstr(parser->text, "->") ? " beside an arrow" : "");
    }
    return key_takes_colors(key)
               ? keyframe_read_colors(parser, key->type == TYPE_COLORS ? shape.color_count : 1)
               : keyframe_read_numbers(parser, shape.group);
}

static bool read_keyframes(ValueParser *parser, ListShape shape, Value *value) {
    const Key *const key = parser->entry->key;
    if ((key->flags & KEY_FIXED) && strstr(parser->text, "->")) {
        return value_error(parser, NULL, "'%s' cannot be animated", key->name);
    }
    for (const char *start = parser->text; start;) {
        const char *const arrow = strstr(start, "->");
        const size_t before = parser->numbers.count;
        if (!read_keyframe(parser, arrow ? (Span){start, arrow} : span_of(start), shape)) {
            return false;
        }
        const size_t count = parser->numbers.count - before;
        if (value->keyframe_count++ > 0 && count != value->count) {
            return value_error(parser, start,
                               "'%s' has %zu numbers before an arrow and %zu after it", key->name,
                               value->count, count);
        }
        value->count = count;
        start = arrow ? arrow + 2 : NULL;
    }
    return true;
}

// `text` stands in for the entry's own.
static bool read_numeric(Entry *entry, const char *text, ListShape shape, Arena *arena,
                         Diagnostics *diagnostics) {
    char *const plain = tokens_plain_text(text, entry->key);
    if (!plain) {
        return diagnostics_out_of_memory(diagnostics);
    }
    Value *const value = &entry->value;
    char *const percent = entry->key->type == TYPE_SHARE ? strchr(plain, '%') : NULL;
    if (percent && percent[1] == '\0') {
        value->is_word = true;
        *percent = '\0';
    }
    ValueParser parser = {entry, plain, diagnostics};
    const bool sound = read_keyframes(&parser, shape, value);
    free(parser.tokens.items);
    free(plain);
    if (entry->key->flags & KEY_SORTED) {
        ARRAY_SORT(&parser.numbers, list_compare_items);
    }
    value->numbers = numbers_keep(&parser.numbers, arena);
    return sound && value->numbers &&
           (value->keyframe_count > 1 || check_constant(entry, diagnostics));
}

static bool read_word(Entry *entry, const char *const *words, Diagnostics *diagnostics) {
    if (word_find(words, span_of(entry->text), &entry->value.choice)) {
        return true;
    }
    Suggestion suggestion = {.word = entry->text};
    Buffer choices = {0};
    for (size_t i = 0; words[i]; i++) {
        const char *const separator = words[i + 1] ? ", " : " or ";
        suggestion_consider(&suggestion, words[i]);
        buffer_printf(&choices, "%s%s", i > 0 ? separator : "", words[i]);
    }
    if (strcmp(entry->key->name, "alpha") == 0 && !isalpha((unsigned char)*entry->text)) {
        diagnostics_error(diagnostics, entry->where,
                          "'alpha' is %s; to set a uniform of that name, write 'uniform.alpha'",
                          buffer_text(&choices));
    } else if (strstr(entry->text, "->")) {
        diagnostics_error(diagnostics, entry->where,
                          "'%s' cannot be animated; only numbers and colours can",
                          entry->key->name);
    } else {
        diagnostics_error(diagnostics, entry->where, "'%s' is %s, not '%.*s'%s", entry->key->name,
                          buffer_text(&choices), SPAN_SHOWN(span_of(entry->text)),
                          suggestion.best ? suggestion_phrase(&suggestion)
                                          : comment_advice(span_of(entry->text)));
    }
    buffer_release(&choices);
    return false;
}

// In pairs, so that an even place means on.
static const char *const switch_words[] = {"true", "false", "yes", "no", "on",
                                           "off",  "1",     "0",   NULL};

// False, with no message, unless every word is a switch.
static bool read_switches(Entry *entry, Arena *arena) {
    Numbers numbers = {0};
    bool sound = true;
    for (const char *at = entry->text; sound && *at; at += strspn(at, " \t\n,")) {
        const Span word = {at, at + strcspn(at, " \t\n,")};
        size_t index = 0;
        sound = word_find(switch_words, word, &index) && ARRAY_PUSH(&numbers, index % 2 == 0);
        at = word.end;
    }
    entry->value = (Value){.count = numbers.count, .keyframe_count = 1};
    entry->value.numbers = numbers_keep(&numbers, arena);
    return sound && entry->value.numbers;
}

static bool read_texts(Entry *entry, Arena *arena, Diagnostics *diagnostics) {
    Names texts = {0};
    bool sound = true;
    for (Span rest = span_of(entry->text); sound && !span_is_empty(rest);) {
        bool quoted = false;
        const Span item = span_take_item(&rest, true, &quoted);
        const char *text = arena_text(arena, item.start, span_length(item));
        if (text && entry->key->type == TYPE_PATHS) {
            text = arena_adopt(arena, path_beside(entry->origin, text));
        }
        sound = text && (span_is_empty(item) || ARRAY_PUSH(&texts, text));
    }
    entry->value.texts = sound ? arena_copy(arena, texts.items, texts.count, sizeof(char *)) : NULL;
    entry->value.count = texts.count;
    free(texts.items);
    return entry->value.texts || diagnostics_out_of_memory(diagnostics);
}

// Two types take a switch in place of a value.
static const char *expand_switch(const Entry *entry) {
    size_t index = 0;
    const ValueType type = entry->key->type;
    if ((type != TYPE_OUTLINE && type != TYPE_BANDS) ||
        !word_find(switch_words, span_of(entry->text), &index)) {
        return entry->text;
    }
    const bool on = index % 2 == 0;
    if (type == TYPE_OUTLINE) {
        return on ? "white" : "transparent";
    }
    return on ? entry->text : "0";
}

bool value_read(Entry *entry, ListShape shape, Arena *arena, Diagnostics *diagnostics) {
    const Key *const key = entry->key;
    entry->value = (Value){0};
    if (key->type == TYPE_WORD) {
        return read_word(entry, key->words, diagnostics);
    }
    if (key->type == TYPE_SWITCH) {
        const bool known = read_word(entry, switch_words, diagnostics);
        entry->value.choice = entry->value.choice % 2 == 0;
        return known;
    }
    if (key->type == TYPE_SWITCHES) {
        return read_switches(entry, arena);
    }
    if (key->type == TYPE_PATH) {
        return true;
    }
    if (key->type == TYPE_PATHS || key->type == TYPE_TEXTS) {
        return read_texts(entry, arena, diagnostics);
    }
    if (value_is_keys_word(entry)) {
        entry->value.is_word = true;
        return true;
    }
    if (key->flags & KEY_WORD_ONLY) {
        return diagnostics_error(diagnostics, entry->where,
                                 "'%s' can only be '%s' here; a list needs a mesh or a quad",
                                 key->name, key->words[0]);
    }
    return read_numeric(entry, expand_switch(entry), shape, arena, diagnostics);
}
