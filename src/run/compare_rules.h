// The [test] that holds for one picture: the test.ini files among the goldens, and then -D.
#pragma once

#include "run/spec.h"

// The ending of the file that holds the rules for one picture.
#define OWN_RULES_SUFFIX ".test.ini"

typedef struct {
    SceneFile *file;
    Scene scene; // only its `test` counts
} Rules;

// `picture` is a path inside the folder of goldens, or NULL for the overrides alone. `rules` is to
// be released whatever the result.
bool rules_read(const RunSpec *spec, const char *picture, Rules *rules, Diagnostics *diagnostics);
void rules_release(Rules *rules);
