// Errors and warnings that point into a file. A zeroed Diagnostics is empty.
#pragma once

#include "base/arena.h"
#include "base/array.h"
#include "base/buffer.h"
#include "base/hash_map.h"

typedef struct {
    const char *file;
    size_t line; // from 1; 0 stands for the file as a whole
} Location;

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    Location where;
    const char *message;
} Diagnostic;

typedef struct {
    ARRAY(Diagnostic) list; // a file's entries stand together, in line order
    size_t error_count;     // counts repeats too, so it rises whenever a step fails
    size_t listed[2];       // by severity; each has its own limit, so warnings cannot hide an error
    size_t unlisted[2];     // past that limit, and only counted
    bool out_of_memory;
    bool names_frame; // set by the caller: new messages say "at frame N"
    size_t frame;

    Arena arena;
    HashMap seen;
} Diagnostics;

void diagnostics_release(Diagnostics *diagnostics);

// A message that is already listed for that place is not listed again, whatever the frame. Each
// returns whether to go on: false after an error, and true after a warning.
bool diagnostics_error(Diagnostics *diagnostics, Location where, const char *format, ...)
    PRINTF_LIKE(3, 4);
bool diagnostics_warn(Diagnostics *diagnostics, Location where, const char *format, ...)
    PRINTF_LIKE(3, 4);
void diagnostics_vadd(Diagnostics *diagnostics, Severity severity, Location where,
                      const char *format, va_list arguments) PRINTF_LIKE(4, 0);

static inline bool diagnostics_out_of_memory(Diagnostics *diagnostics) {
    diagnostics->out_of_memory = true;
    diagnostics->error_count++;
    return false;
}

// Appends a line "FILE:LINE: error: MESSAGE" for each entry that is at least that severe.
void diagnostics_describe(const Diagnostics *diagnostics, Severity least, Buffer *text);
