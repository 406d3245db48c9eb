// The whole-number expressions of `#if` and of arrays' sizes.
#pragma once

#include "glsl/source.h"

// False unless the tokens from `start` to just before `end` are one expression with a value. A
// name that is no `const int` has none, unless `names_are_zero`.
bool expression_evaluate(const Token *start, const Token *end, bool names_are_zero, int32_t *value);
