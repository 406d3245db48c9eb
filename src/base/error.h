// Why one operation failed. A function that takes an Error fills it when it fails.
#pragma once

#include <stdbool.h>

#include "base/macros.h"

typedef struct {
    char message[2048];
} Error;

void error_format(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

// strerror(), except that ENOMEM is "out of memory", as everywhere else.
const char *error_cause(int number);

// Also when that is quoted in a longer message, or is in the C library's words.
bool error_is_out_of_memory(const Error *error);

// An expression that is always false, for `return FAIL(error, "...");`.
#define FAIL(error, ...) (error_format(error, __VA_ARGS__), false)
#define FAIL_OUT_OF_MEMORY(error) FAIL(error, "out of memory")
