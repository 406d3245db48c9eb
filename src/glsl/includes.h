// Finding and reading a shader's files, each of them once.
#pragma once

#include "base/error.h"
#include "glsl/token.h"

// A zeroed GlslFiles is empty.
typedef struct {
    ARRAY(GlslFile *) list; // in the order of reading
    HashMap index;
    Arena arena;
} GlslFiles;

void glsl_files_release(GlslFiles *files);

// NULL on failure. The file is listed even then, so that its coming can be noticed.
const GlslFile *glsl_files_read(GlslFiles *files, const char *path, Error *error);

// Looks beside the including file, and then in each folder. NULL on failure.
const GlslFile *glsl_files_include(GlslFiles *files, const GlslFile *includer, const char *name,
                                   const char *const *folders, size_t folder_count, Error *error);

// Whether every file is still as it was read, and every missing one still missing.
bool glsl_files_are_current(const GlslFiles *files);
