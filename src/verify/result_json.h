// Results as JSON, and back. Users' reports are UTF-8, in which a stray byte becomes U+FFFD. What
// this program writes for itself keeps every byte.
#pragma once

#include "verify/report.h"

// The JSON report, with every byte kept.
void run_result_serialize(const RunResult *run, ReportStream *stream);

// Reads a file from run_result_serialize() if `keeps_bytes`, else from report_as_json(). `run` is
// to be released whatever the result. An error gives the cause, not the file's name.
bool run_result_load(const char *path, bool keeps_bytes, RunResult *run, Error *error);

// One scene whose verdict and commands are set, with every byte kept.
void scene_result_serialize(const SceneResult *scene, Buffer *out);

// `scene` is overwritten, and is to be released whatever the result.
bool scene_result_deserialize(const char *json, size_t length, SceneResult *scene, Error *error);
