// The command line, read and checked.
#pragma once

#include "cli/option_table.h"

typedef struct {
    const char *program;
    Action action;
    RunSpec spec;
} Options;

// `options` is to be released whatever the result.
bool options_read(int count, char *const *arguments, Options *options, Error *error);
void options_release(Options *options);

const char *options_view_name(View view);
