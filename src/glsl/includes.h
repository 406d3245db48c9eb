// Finding and reading a shader's files. Each gives NULL on failure, and lists the file even then,
// so that its coming can be noticed.
#pragma once

#include "glsl/source.h"

const GlslFile *source_read_file(Source *source, const char *path, Error *error);

// Looks beside the including file, and then in each folder.
const GlslFile *source_read_include(Source *source, const GlslFile *includer, const char *name,
                                    const char *const *folders, size_t folder_count, Error *error);
