// Reads main.frag, with `defines = GIVEN=3` and `include_path = lib`.
#pragma once

#include "glsl/program.h"
#include "support.h"

// The result must be sound, and is to be destroyed.
GlslProgram *read_sound(const char *text);

// The text's tokens after preprocessing, with a space between each two.
void assert_preprocessed(const char *text, const char *expected);

// All the messages together hold `expected`.
void assert_refused(const char *text, const char *expected);
