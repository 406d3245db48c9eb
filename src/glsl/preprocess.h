// The GLSL preprocessor, with #include. The driver is given its output, and so sees no macro and
// no condition: every driver compiles the same code, and nothing can redefine what is added to it.
#pragma once

#include "glsl/includes.h"

enum { GLSL_MAX_INCLUDE_DEPTH = 32 };

typedef struct {
    const char *const *defines; // each NAME or NAME=VALUE
    size_t define_count;
    Location defines_where;
    const char *const *include_folders;
    size_t include_folder_count;
} PreprocessOptions;

typedef struct {
    const char *name;
    const char *behavior;
    GlslPlace place;
} GlslExtension;

// A zeroed Preprocessed is empty.
typedef struct {
    Tokens tokens;    // the last is a TOKEN_END
    unsigned version; // as #version gives it; 0 if there is none
    bool is_desktop;
    GlslPlace version_place;
    ARRAY(GlslExtension) extensions;
} Preprocessed;

// `assumed_version` is __VERSION__ in a source with no #version. The tokens' texts go into `words`,
// also those that a condition leaves out. `out` is to be released in any case.
bool preprocess(const GlslFile *file, const PreprocessOptions *options, unsigned assumed_version,
                GlslFiles *files, Words *words, Preprocessed *out, Diagnostics *diagnostics);
void preprocessed_release(Preprocessed *preprocessed);
