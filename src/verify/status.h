// The program's exit statuses. A run exits with the highest that occurred.
#pragma once

#include "base/error.h"

typedef enum {
    STATUS_FINE = 0,
    STATUS_CHECK_FAILED = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_NO_GL = 3,
    STATUS_CANNOT_WRITE = 4,
} Status;

static inline void status_raise(Status *status, Status to) {
    *status = to > *status ? to : *status;
}

// Running out of memory has one status, wherever it happens.
static inline Status status_of_failed_write(const Error *error) {
    return error_is_out_of_memory(error) ? STATUS_BAD_INPUT : STATUS_CANNOT_WRITE;
}
