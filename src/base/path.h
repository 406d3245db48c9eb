// File names. A `char *` result is to be passed to free(), and is NULL if memory is short.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// For "a/b/c.png" these give 4, the length of "a/b/", and "c.png".
size_t path_folder_length(const char *path);
const char *path_file_name(const char *path);

// Ignores letter case. `extension` includes its dot.
bool path_has_extension(const char *path, const char *extension);

char *path_join(const char *folder, const char *name);

// Resolves `name` against the folder of `naming_file`. A backslash in a relative name separates
// folders, unless a file is really called so.
char *path_beside(const char *naming_file, const char *name);

// Absolute, with links followed as far as the path exists.
char *path_resolve(const char *path);

// The path of `to`, relative to the folder of `from_file`.
char *path_relative(const char *from_file, const char *to);

// The first %d or %0Nd stands for a frame's number. Any other % is just a character.
bool path_is_numbered(const char *pattern);
char *path_for_frame(const char *pattern, size_t frame);
