// A run's results for people, for CI and for scripts. Each function appends to its last argument.
#pragma once

#include "verify/report_stream.h"
#include "verify/result.h"

// For the log: the lines, each begun with `indent`, that say how one check failed.
void report_check_text(const Check *check, bool with_frame, const char *indent, Buffer *out);

// The same for each failed check of a scene, and then its commands. Its errors and warnings are
// left out, since they go to standard error.
void report_scene_text(const SceneResult *scene, const char *indent, Buffer *out);

void report_as_html(const RunResult *run, ReportStream *stream);
void report_as_junit(const RunResult *run, ReportStream *stream);
void report_as_json(const RunResult *run, ReportStream *stream);
