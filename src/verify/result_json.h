// Results as JSON, and back. report_json.c writes, and result_json.c reads.
#pragma once

#include "verify/report.h"

// Rises when a field is removed or changes its meaning, not when one is added.
enum { JSON_FORMAT_VERSION = 1 };

typedef enum {
    JSON_TEXT_UNICODE, // for users: a byte that is not UTF-8 becomes U+FFFD
    JSON_TEXT_BYTES,   // for this program: each byte is one character, so none is lost
} JsonText;

// The JSON report, with JSON_TEXT_BYTES.
void run_result_serialize(const RunResult *run, ReportStream *stream);

// `run` is to be released whatever the result. An error gives the cause, not the file's name.
bool run_result_load(const char *path, JsonText encoding, RunResult *run, Error *error);

// One scene whose verdict and commands are set, with every byte of its text.
void scene_result_serialize(const SceneResult *scene, Buffer *out);

// `scene` is overwritten, and is to be released whatever the result.
bool scene_result_deserialize(const char *json, size_t length, SceneResult *scene, Error *error);
