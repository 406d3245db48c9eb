// One keyframe of a value, from its tokens to numbers. Each function appends to `numbers`.
#pragma once

#include "scene/tokens.h"

typedef ARRAY(double) Numbers;

// `group` is how many numbers make a vertex, or 0 if the list has none.
bool keyframe_read_numbers(const ValueText *text, const Tokens *tokens, size_t group,
                           Numbers *numbers);

// Exactly `count` colours, as four numbers each; for 0, as many as there are.
bool keyframe_read_colors(const ValueText *text, const Tokens *tokens, size_t count,
                          Numbers *numbers);
