// The program's exit statuses. A run exits with the highest that occurred.
#pragma once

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
