// Searching a folder tree for files.
#pragma once

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

// Adds the path inside `root` of each file with that extension, at any depth, in byte order. It
// skips a file or folder whose name begins with one of the characters in `skipped_initials`.
bool folder_find(const char *root, const char *extension, const char *skipped_initials,
                 Names *found, Arena *arena, Error *error);
