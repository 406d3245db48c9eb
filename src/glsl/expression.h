// The whole-number expressions of `#if` and of arrays' sizes.
#pragma once

#include "glsl/token.h"

// Gives a name's value, or false if it has none.
typedef bool NameValue(const void *context, const char *name, int32_t *value);

// False unless the tokens from `start` to just before `end` are one expression with a value.
bool expression_evaluate(const Token *start, const Token *end, NameValue *name_value,
                         const void *context, int32_t *value);
