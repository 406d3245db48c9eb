// A run's results for people, for CI and for scripts. Each function appends to its last argument.
#pragma once

#include "base/output_file.h"
#include "verify/result.h"

// For the log: the lines, each begun with `indent`, that say how a scene's checks failed, and then
// its commands. Its errors and warnings are left out, since they go to standard error.
void report_scene_text(const SceneResult *scene, const char *indent, Buffer *out);

// A report on its way to a file, so that a long one is never in memory as a whole.
typedef struct {
    Buffer text;      // what has not been written yet
    OutputFile *file; // with none, all of it stays in `text`
    bool failed;      // stays set, so one check at the end serves all flushes
    Error error;
} ReportStream;

static inline void report_stream_flush(ReportStream *stream) {
    Buffer *const text = &stream->text;
    if (stream->file) {
        stream->failed =
            stream->failed || (text->failed && !FAIL_OUT_OF_MEMORY(&stream->error)) ||
            !output_write(stream->file, buffer_text(text), text->length, &stream->error);
        buffer_release(text);
    }
}

void report_as_html(const RunResult *run, ReportStream *stream);
void report_as_junit(const RunResult *run, ReportStream *stream);
void report_as_json(const RunResult *run, ReportStream *stream);
