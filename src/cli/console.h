// All that the program prints. Control characters in users' text never reach the terminal.
#pragma once

#include <stdio.h>

#include "cli/options.h"
#include "run/listener.h"

typedef struct {
    const Options *options;
    FILE *results; // standard error, if a picture or a report has taken standard output
    bool colors;
    bool live;           // standard error is a terminal
    bool shows_progress; // a line that is to be wiped
    double last_progress;
    bool is_batch;
    bool failed;
} Console;

void console_open(Console *console, const Options *options);

// STATUS_CANNOT_WRITE if the results did not all go out.
Status console_close(Console *console);

// Prints what the engine tells it: messages to standard error, and verdicts to the results.
RunListener console_listener(Console *console);

// Whole lines, to the results.
void console_print(Console *console, const Buffer *text);
