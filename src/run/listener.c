#include "run/listener.h"

void listener_message(const RunListener *listener, const Buffer *lines) {
    if (lines->failed) {
        listener->message(listener->context, "render: error: out of memory\n");
    } else if (lines->length > 0) {
        listener->message(listener->context, lines->data);
    }
}

void listener_error(const RunListener *listener, const char *format, ...) {
    Buffer text = {0};
    buffer_append_text(&text, "render: error: ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    buffer_append_text(&text, "\n");
    listener_message(listener, &text);
    buffer_release(&text);
}

void listener_diagnostics(const RunListener *listener, Verbosity verbosity,
                          const Diagnostics *diagnostics) {
    Buffer text = {0};
    diagnostics_describe(diagnostics,
                         verbosity == VERBOSITY_QUIET ? SEVERITY_ERROR : SEVERITY_WARNING, &text);
    listener_message(listener, &text);
    buffer_release(&text);
}
