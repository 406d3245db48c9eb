#include "glsl/expression.h"

#include <stdlib.h>

enum { MAX_NESTING = 256 };

typedef struct {
    const Token *at;
    const Token *end;
    bool names_are_zero;
    bool failed;
} Reader;

// From the loosest to the tightest.
static const char *const OPERATORS[] = {"||",    "&&",        "|",     "^",   "&",
                                        "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};

static bool take(Reader *reader, const char *text) {
    const bool found = reader->at < reader->end && token_is(reader->at, text);
    reader->at += found;
    return found;
}

// Of the next token, from 1; 0 if it is no binary operator.
static size_t next_precedence(const Reader *reader) {
    size_t level = reader->at < reader->end ? COUNT_OF(OPERATORS) : 0;
    while (level > 0 && !token_is(reader->at, OPERATORS[level - 1])) {
        level--;
    }
    return level;
}

// The operands have 32 bits, so nothing overflows. Division by 0 gives 0, since it may stand on
// the side of && or || that does not count.
static int64_t apply(const char *operation, int64_t a, int64_t b) {
    const bool is_doubled = operation[1] == operation[0];
    const bool or_equal = operation[1] == '=' && a == b;
    switch (operation[0]) {
    case '|':
        return is_doubled ? a || b : a | b;
    case '&':
        return is_doubled ? a && b : a & b;
    case '<':
        return is_doubled ? a * (INT64_C(1) << (b & 31)) : a < b || or_equal;
    case '>':
        return is_doubled ? a >> (b & 31) : a > b || or_equal;
    case '^':
        return a ^ b;
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    case '/':
        return b != 0 ? a / b : 0;
    default:
        return b != 0 ? a % b : 0;
    }
}

static int32_t apply_unary(const char *operation, int32_t operand) {
    if (*operation == '!') {
        return !operand;
    }
    return *operation == '~' ? ~operand : (int32_t)apply(operation, 0, operand);
}

static int32_t read_value(Reader *reader) {
    const Word *const word = reader->at++->word;
    if (word->kind != WORD_NUMBER) {
        reader->failed |= word->kind != WORD_NAME || !(word->is_constant || reader->names_are_zero);
        return word->value;
    }
    char *rest = NULL;
    const int32_t value = (int32_t)strtoull(word->text, &rest, 0);
    reader->failed |= *rest != '\0' && !text_is_among(rest, "u U");
    return value;
}

// Takes an operand, and then each operator that binds tighter than `precedence`.
// NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it
static int32_t read_expression(Reader *reader, size_t precedence, size_t nesting) {
    reader->failed |= reader->at == reader->end || nesting > MAX_NESTING;
    if (reader->failed) {
        return 0;
    }
    int32_t value = 0;
    if (take(reader, "(")) {
        value = read_expression(reader, 0, nesting + 1);
        reader->failed |= !take(reader, ")");
    } else if (token_is(reader->at, "+ - ! ~")) {
        const char *const operation = reader->at++->word->text;
        value = apply_unary(operation, read_expression(reader, COUNT_OF(OPERATORS), nesting + 1));
    } else {
        value = read_value(reader);
    }
    for (size_t next = 0; !reader->failed && (next = next_precedence(reader)) > precedence;) {
        const char *const operation = reader->at++->word->text;
        value = (int32_t)apply(operation, value, read_expression(reader, next, nesting + 1));
    }
    return value;
}

bool expression_evaluate(const Token *start, const Token *end, bool names_are_zero,
                         int32_t *value) {
    Reader reader = {.at = start, .end = end, .names_are_zero = names_are_zero};
    *value = read_expression(&reader, 0, 0);
    return !reader.failed && reader.at == end;
}
