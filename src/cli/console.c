#include "cli/console.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/output_file.h"
#include "cli/commands.h"
#include "verify/escape.h"
#include "verify/report.h"

static const double TERMINAL_PROGRESS_SECONDS = 0.1;
static const double LOG_PROGRESS_SECONDS = 5;

static bool is_terminal(FILE *stream) {
    const char *const kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

static bool takes_standard_output(const char *path) {
    return path && output_is_standard(path);
}

void console_open(Console *console, const Options *options) {
    const bool taken = takes_standard_output(options->spec.output) ||
                       takes_standard_output(options->spec.json) ||
                       takes_standard_output(options->spec.junit);
    FILE *const results = taken ? stderr : stdout;
    const char *const no_color = getenv("NO_COLOR");
    *console = (Console){
        .options = options,
        .results = results,
        .colors = is_terminal(results) && !(no_color && *no_color),
        .live = is_terminal(stderr),
        .last_progress = seconds_now(),
    };
}

static void wipe_progress(Console *console) {
    if (console->shows_progress) {
        (void)fputs("\r\033[K", stderr);
        console->shows_progress = false;
    }
}

static void put(Console *console, FILE *stream, const Buffer *text) {
    if (text->length == 0 && !text->failed) {
        return;
    }
    wipe_progress(console);
    const bool written = fputs(buffer_text(text), stream) >= 0 && fflush(stream) == 0;
    if (text->failed) {
        (void)fputs("render: error: out of memory\n", stderr);
    }
    if (!written && stream == stdout && !console->failed) {
        console->failed = true;
        (void)fprintf(stderr, "render: error: cannot write to standard output: %s\n",
                      strerror(errno));
    }
}

static void put_escaped(Console *console, FILE *stream, const char *lines) {
    char *const copy = strdup(lines);
    Buffer safe = {0};
    for (char *rest = copy; rest && *rest;) {
        escape_line(strsep(&rest, "\n"), &safe);
        buffer_append_text(&safe, "\n");
    }
    safe.failed |= !copy;
    put(console, stream, &safe);
    buffer_release(&safe);
    free(copy);
}

Status console_close(Console *console) {
    wipe_progress(console);
    return console->failed ? STATUS_CANNOT_WRITE : STATUS_FINE;
}

void console_print(Console *console, const Buffer *text) {
    if (text->failed) {
        put(console, console->results, &(Buffer){.failed = true});
    } else {
        put_escaped(console, console->results, buffer_text(text));
    }
}

static bool is_quiet(const Console *console) {
    return console->options->spec.verbosity == VERBOSITY_QUIET;
}

// Drawing one scene prints nothing, unless a check fails.
static bool gives_verdicts(const Console *console) {
    const RunSpec *const spec = &console->options->spec;
    return console->is_batch || spec->golden || spec->mode != RUN_DRAW;
}

static void on_started(void *context, bool is_batch) {
    Console *const console = context;
    console->is_batch = is_batch;
}

static void on_message(void *context, const char *lines) {
    put_escaped(context, stderr, lines);
}

static void on_driver(void *context, const char *name, const char *failure) {
    Console *const console = context;
    Buffer text = {0};
    if (!name) {
        buffer_printf(&text, "render: error: %s\n", failure);
    } else if (console->options->spec.verbosity == VERBOSITY_VERBOSE) {
        buffer_printf(&text, "driver: %s\n", name);
    }
    on_message(console, buffer_text(&text));
    buffer_release(&text);
}

static void on_result(void *context, const SceneResult *scene) {
    Console *const console = context;
    static const char *const remarks[] = {
        [VERDICT_PASSED] = "",
        [VERDICT_UPDATED] = " (updated)",
        [VERDICT_FAILED] = "",
        [VERDICT_ERROR] = " (error)",
    };
    const bool passed = verdict_is_pass(scene->verdict);
    if ((passed && is_quiet(console)) ||
        (!gives_verdicts(console) && scene->verdict != VERDICT_FAILED)) {
        return;
    }
    Buffer text = {0};
    if (console->colors) {
        buffer_append_text(&text, passed ? "\033[32mPASS\033[0m " : "\033[1;31mFAIL\033[0m ");
    } else {
        buffer_append_text(&text, passed ? "PASS " : "FAIL ");
    }
    escape_line(scene->name, &text);
    buffer_printf(&text, "%s\n", remarks[scene->verdict]);
    report_scene_text(scene, "     ", &text);
    put(console, console->results, &text);
    buffer_release(&text);
}

static void on_finished(void *context, const RunResult *run) {
    Console *const console = context;
    Buffer text = {0};
    for (size_t i = 0; i < run->orphans.count && !is_quiet(console); i++) {
        buffer_printf(&text, "orphan: no scene owns the golden %s\n", run->orphans.items[i]);
    }
    if (gives_verdicts(console) || run_result_count(run, VERDICT_FAILED) > 0) {
        const size_t failed = run_result_failures(run);
        buffer_printf(&text, "%zu passed, %zu failed\n", run->scenes.count - failed, failed);
    }
    console_print(console, &text);
    buffer_release(&text);
}

// A line that wrapped could not be wiped.
static int fitting_length(const Buffer *line) {
    struct winsize size = {0};
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1;
    size_t length = MIN(line->length, (size_t)(known ? size.ws_col : 80) - 1);
    while (length > 0 && (buffer_text(line)[length] & 0xc0) == 0x80) {
        length--;
    }
    return (int)length;
}

// Says nothing in a short run. A log gets a plain line now and then.
static void on_progress(void *context, const char *name, Progress progress) {
    Console *const console = context;
    const double waited = seconds_now() - console->last_progress;
    const bool due = console->live ? waited >= TERMINAL_PROGRESS_SECONDS
                                   : waited >= LOG_PROGRESS_SECONDS && progress.frame > 0;
    if (!due || is_quiet(console) || (progress.scene_count == 1 && progress.frame_count == 1)) {
        return;
    }
    console->last_progress += waited;
    Buffer line = {0};
    if (progress.scene_count > 1) {
        buffer_printf(&line, "[%zu/%zu] ", progress.scene + 1, progress.scene_count);
    }
    escape_line(name, &line);
    if (progress.frame_count > 1) {
        buffer_printf(&line, ": frame %zu of %zu", progress.frame, progress.frame_count);
    }
    if (console->live) {
        (void)fprintf(stderr, "\r%.*s\033[K", fitting_length(&line), buffer_text(&line));
        console->shows_progress = true;
    } else {
        (void)fprintf(stderr, "%s\n", buffer_text(&line));
    }
    buffer_release(&line);
}

static char *command(void *context, const JobEntry *entry, bool accepts) {
    const Console *const console = context;
    return command_for_job(console->options, console->is_batch, entry, accepts);
}

RunListener console_listener(Console *console) {
    return (RunListener){.context = console,
                         .started = on_started,
                         .driver = on_driver,
                         .message = on_message,
                         .progress = on_progress,
                         .result = on_result,
                         .finished = on_finished,
                         .command = command};
}
