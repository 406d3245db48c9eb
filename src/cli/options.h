// The command line, read and checked.
#pragma once

#include "run/spec.h"

typedef enum {
    ACTION_RENDER = RUN_DRAW,
    ACTION_CHECK = RUN_CHECK,
    ACTION_COMPARE = RUN_COMPARE,
    ACTION_MERGE = RUN_MERGE,
    ACTION_DEVICES,
    ACTION_HELP,
    ACTION_VERSION
} Action;

typedef struct {
    const char *program;
    Action action;
    RunSpec spec;
} Options;

// `options` is to be released whatever the result.
bool options_read(int count, char *const *arguments, Options *options, Error *error);
void options_release(Options *options);

const char *options_view_name(View view);
