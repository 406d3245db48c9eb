// The options, for the parser and for --help.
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

typedef enum {
    OPTION_OUTPUT,
    OPTION_SIZE,
    OPTION_DEFINE,
    OPTION_FRAME,
    OPTION_VIEW,
    OPTION_WATCH,
    OPTION_CHECK,
    OPTION_GOLDEN,
    OPTION_UPDATE,
    OPTION_COMPARE,
    OPTION_ONLY,
    OPTION_SHARD,
    OPTION_TIMEOUT,
    OPTION_REPORT,
    OPTION_JUNIT,
    OPTION_JSON,
    OPTION_MERGE,
    OPTION_FEED,
    OPTION_PLAN,
    OPTION_DEVICES,
    OPTION_DEVICE,
    OPTION_QUIET,
    OPTION_VERBOSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} OptionId;

typedef struct {
    const char *name;
    const char *argument; // NULL if it takes none
    const char *meaning;
    unsigned actions; // a bit for each Action that it has a meaning in
    char letter;      // 0 if it has none
} Option;

const Option *option_get(OptionId id);
void option_table_help(Buffer *text);
