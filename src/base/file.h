// Reading files. Errors give the cause alone; the caller knows what the file was wanted for.
// A Git LFS pointer is refused, and named as one.
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/hash.h"

typedef struct {
    Hash identity; // the same under each of a file's names
    Hash version;  // changes when the file does
} FileFacts;

// Fails unless `path` is a regular file: a device or a pipe might never end.
bool file_inspect(const char *path, FileFacts *facts, Error *error);

// Appends a regular file of at most `limit` bytes to `content`.
bool file_read(const char *path, size_t limit, Buffer *content, Error *error);

// The same, where the path may also be a pipe, or "-" for standard input.
bool file_read_or_pipe(const char *path, size_t limit, Buffer *content, Error *error);

// Appends the first `size` bytes of a regular file, or all of a shorter one.
bool file_read_start(const char *path, size_t size, Buffer *content, Error *error);

bool file_exists(const char *path);
bool file_is_regular(const char *path);
bool file_is_folder(const char *path);
