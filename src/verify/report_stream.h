// A report on its way to a file, so that a long one is never in memory as a whole.
#pragma once

#include "base/buffer.h"
#include "base/output_file.h"

typedef struct {
    Buffer text;      // what has not been written yet
    OutputFile *file; // with none, all of it stays in `text`
    bool failed;
    Error error;
} ReportStream;

// Moves the text into the file. A failure is kept, so one check at the end serves all calls.
void report_stream_flush(ReportStream *stream);
