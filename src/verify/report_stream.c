#include "verify/report_stream.h"

void report_stream_flush(ReportStream *stream) {
    if (!stream->file) {
        return;
    }
    Buffer *const text = &stream->text;
    stream->failed = stream->failed || !(!text->failed || FAIL_OUT_OF_MEMORY(&stream->error)) ||
                     !output_write(stream->file, buffer_text(text), text->length, &stream->error);
    buffer_release(text);
}
