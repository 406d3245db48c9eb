// Scenes read from text, which is saved as s.ini in the current folder.
#pragma once

#include "scene/scene_file.h"
#include "support.h"

typedef struct {
    SceneFile *file;
    Scene scene;
    Diagnostics diagnostics;
    Buffer messages;
} Reading;

// A list of overrides, as -D gives them.
#define DEFINES(...) ((const char *const[]){__VA_ARGS__, NULL})

// `defines` may be NULL. The first reads whatever the errors; the others fail on any.
Reading reading_attempt(const char *text, const char *const *defines, size_t frame);
Reading reading_of(const char *text);
Reading reading_with(const char *text, const char *const *defines);
Reading reading_at(const char *text, size_t frame);
void reading_release(Reading *reading);

// `expected` is all that is reported, each line without its leading "s.ini:".
void assert_reports(const char *text, const char *expected);
void assert_reports_with(const char *text, const char *const *defines, const char *expected);
void assert_reports_at(const char *text, size_t frame, const char *expected);

// Both are sound, and give the same keys the same values.
void assert_reads_as(const char *text, const char *plain);

#define NUMBERS(...) (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__}))
#define assert_floats(actual, ...) assert_floats_are(actual, NUMBERS(__VA_ARGS__))
#define assert_doubles(actual, ...)                                                                \
    assert_list_is((List){actual, COUNT_OF(actual)}, NUMBERS(__VA_ARGS__))
#define assert_list(actual, ...) assert_list_is(actual, NUMBERS(__VA_ARGS__))
void assert_floats_are(const float *actual, const double *expected, size_t count);
void assert_list_is(List actual, const double *expected, size_t count);
