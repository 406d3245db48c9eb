// One keyframe of a value, from the parser's tokens to its numbers.
#pragma once

#include "scene/tokens.h"

// `group` is how many numbers make a vertex, or 0 if the list has none.
bool keyframe_read_numbers(ValueParser *parser, size_t group);

// Exactly `count` colours, as four numbers each; for 0, as many as there are.
bool keyframe_read_colors(ValueParser *parser, size_t count);
