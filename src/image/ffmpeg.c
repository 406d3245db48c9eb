#include "image/ffmpeg.h"

#include <assert.h>
#include <errno.h>
#include <string.h>

#include "base/span.h"

enum { LINES_QUOTED = 4 };

static void add_argument(FfmpegCommand *command, const char *argument) {
    assert(command->count < FFMPEG_MAX_ARGUMENTS);
    command->arguments[command->count++] = argument;
}

void ffmpeg_begin(FfmpegCommand *command) {
    *command = (FfmpegCommand){0};
    ffmpeg_add(command, "ffmpeg -nostdin -loglevel repeat+error");
}

void ffmpeg_add(FfmpegCommand *command, const char *format, ...) {
    Buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_vprintf(&text, format, values);
    va_end(values);
    for (char *rest = arena_adopt(&command->arena, buffer_take(&text)); rest;) {
        add_argument(command, strsep(&rest, " "));
    }
}

void ffmpeg_add_file(FfmpegCommand *command, const char *path) {
    add_argument(command, arena_printf(&command->arena, "file:%s", path));
}

bool ffmpeg_start(FfmpegCommand *command, int shared_file, Process *process, Error *error) {
    bool started = !command->arena.failed || FAIL_OUT_OF_MEMORY(error);
    if (started && !process_spawn(process, command->arguments, shared_file, error)) {
        started = errno == ENOENT &&
                  FAIL(error, "video needs the ffmpeg program, which is not on the PATH; install "
                              "it, for example with 'apt install ffmpeg'");
    }
    arena_release(&command->arena);
    return started;
}

// Many lines start like "[h264 @ 0x55d0c8a0] ", which differs from run to run.
static Span without_source(Span line) {
    const char *const end = memchr(line.start, ']', span_length(line));
    return span_trim(*line.start == '[' && end ? (Span){end + 1, line.end} : line);
}

// The last few different lines, as one.
static void quote_messages(const char *text, Buffer *quote) {
    Span lines[LINES_QUOTED];
    size_t count = 0;
    while (*text) {
        const size_t length = strcspn(text, "\r\n");
        const Span line = without_source((Span){text, text + length});
        text += length + (text[length] != '\0');
        const Span last = count > 0 ? lines[(count - 1) % LINES_QUOTED] : span_of("");
        if (!span_is_empty(line) && (span_length(line) != span_length(last) ||
                                     memcmp(line.start, last.start, span_length(line)) != 0)) {
            lines[count++ % LINES_QUOTED] = line;
        }
    }
    for (size_t i = count - MIN(count, LINES_QUOTED); i < count; i++) {
        buffer_printf(quote, "%s%.*s", quote->length > 0 ? "; " : "",
                      SPAN_SHOWN(lines[i % LINES_QUOTED]));
    }
}

FfmpegResult ffmpeg_finish(Process *process, Error *account) {
    const ProcessEnd end = process_wait(process, NO_DEADLINE);
    Buffer messages = {0};
    Buffer quote = {0};
    process_read_messages(process, &messages);
    quote_messages(buffer_text(&messages), &quote);
    const bool complained = quote.length > 0;
    if (!complained) {
        error_format(account, "ffmpeg %s", process_succeeded(&end) ? "stopped early" : end.phrase);
    } else if (end.kind == PROCESS_EXITED) {
        error_format(account, "ffmpeg says: %s", quote.data);
    } else {
        error_format(account, "ffmpeg %s after saying: %s", end.phrase, quote.data);
    }
    buffer_release(&messages);
    buffer_release(&quote);
    if (!process_succeeded(&end)) {
        return FFMPEG_FAILED;
    }
    return complained ? FFMPEG_COMPLAINED : FFMPEG_SUCCEEDED;
}
