#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <unistd.h>

#include "base/output_file.h"
#include "cli/console.h"
#include "run/compare.h"
#include "run/merge.h"
#include "run/run.h"
#include "run/watch.h"

static Status act(const Options *options, Console *console, const RunListener *listener) {
    Buffer text = {0};
    Error error;
    Status status = STATUS_FINE;
    switch (options->action) {
    case ACTION_RENDER:
    case ACTION_CHECK:
        return options->spec.watch ? run_watching(&options->spec, listener)
                                   : run_scenes(&options->spec, listener, NULL);
    case ACTION_MERGE:
        return run_merge(&options->spec, listener);
    case ACTION_COMPARE:
        return run_compare(&options->spec, listener);
    case ACTION_DEVICES:
        status = device_list(&text, &error) ? STATUS_FINE : STATUS_NO_GL;
        break;
    case ACTION_HELP:
        option_table_help(&text);
        break;
    case ACTION_VERSION:
        buffer_printf(&text, "render %s\n", options->spec.version);
        break;
    }
    console_print(console, &text);
    buffer_release(&text);
    if (status != STATUS_FINE) {
        listener_error(listener, "%s", error.message);
    }
    return status;
}

static bool spares_terminal(const Options *options, Error *error) {
    return !options->spec.output || !output_is_standard(options->spec.output) ||
           !isatty(STDOUT_FILENO) ||
           FAIL(error, "-o - would write a PNG to the terminal; pipe it or redirect it");
}

// Were one left closed, the next file to be opened would take its number, and get our messages.
// Opening it the wrong way round makes its use fail as before.
static void fill_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

// Each frame allocates and frees a few pictures. By default glibc gives them back to the kernel
// every time, and the page faults then take a third of a golden test's time.
static void keep_freed_memory(void) {
#ifdef M_TRIM_THRESHOLD
    (void)mallopt(M_MMAP_THRESHOLD, 16 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

int main(int count, char **arguments) {
    fill_standard_streams();
    keep_freed_memory();
    // A closed pipe or a file size limit is then an error of the write, and gets its message.
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    Options options;
    Error error;
    const bool understood =
        options_read(count, arguments, &options, &error) && spares_terminal(&options, &error);
    Console console;
    console_open(&console, &options);
    const RunListener listener = console_listener(&console);
    Status status = STATUS_BAD_INPUT;
    if (understood) {
        status = act(&options, &console, &listener);
    } else {
        listener_error(&listener, "%s\nUsage: render SCENE|DIR|- ... [options]; --help lists them.",
                       error.message);
    }
    status_raise(&status, console_close(&console));
    options_release(&options);
    return (int)status;
}
