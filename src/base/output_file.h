// Writing files that appear whole or not at all. "-" is standard output; it, a device and a pipe
// are written in place. Errors name the file.
#pragma once

#include <stddef.h>

#include "base/error.h"

typedef enum {
    OUTPUT_PLAIN = 0,
    OUTPUT_MAKE_FOLDERS = 1 << 0,
    OUTPUT_DURABLE = 1 << 1, // on the disk before it replaces the old file
} OutputFlags;

typedef struct OutputFile OutputFile;

OutputFile *output_create(const char *path, OutputFlags flags, Error *error);
bool output_write(OutputFile *file, const void *data, size_t size, Error *error);

// For another program to write through, and to tell afterwards whether it did. A stream is never
// known to be empty.
int output_descriptor(const OutputFile *file);
bool output_is_empty(const OutputFile *file);

// Puts the file in place. Destroying one that was not committed leaves no trace of it.
bool output_commit(OutputFile *file, Error *error);
void output_destroy(OutputFile *file);

bool output_write_whole(const char *path, const void *data, size_t size, OutputFlags flags,
                        Error *error);

bool output_is_standard(const char *path);

// Whether `path` names an open descriptor, a device or a pipe.
bool output_is_stream(const char *path);
