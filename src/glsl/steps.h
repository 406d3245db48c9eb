// The steps from a file to its translation, in their order. Each is in the file of its name, and
// returns false if it has reported an error.
#pragma once

#include "glsl/source.h"

typedef struct {
    const char *const *defines; // each NAME or NAME=VALUE
    size_t define_count;
    Location defines_where;
    const char *const *include_folders;
    size_t include_folder_count;
    bool all_highp; // mediump and lowp run as highp
} GlslOptions;

// The GLSL preprocessor, with #include. The driver sees no macro and no condition, so every driver
// compiles the same code, and nothing can redefine what is added to it. `assumed_version` is
// __VERSION__ in a source with no #version.
bool preprocess(Source *source, const GlslOptions *options, unsigned assumed_version);

// Pairs the brackets, and refuses characters that have no place in GLSL.
bool syntax_check(Source *source);

// Finds which GLSL it is written in, and how each of its words is spelt in GLSL ES 3.
bool dialect_detect(Source *source, const GlslOptions *options);

// Lists its uniforms and inputs, with those that its dialect declares for it.
bool interface_collect(Source *source);

// Writes GLSL ES 3 that means what the source means to WebGL.
bool translate(Source *source);
