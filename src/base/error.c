#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_format(Error *error, const char *format, ...) {
    // Through a copy, so that the old message can be an argument of the new one.
    Error result = {{0}};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result.message, sizeof result.message, format, arguments);
    va_end(arguments);
    *error = result;
}

const char *error_cause(int number) {
    return number == ENOMEM ? "out of memory" : strerror(number);
}

bool error_is_out_of_memory(const Error *error) {
    return strstr(error->message, "out of memory") || strstr(error->message, strerror(ENOMEM));
}
