#include "base/diagnostics.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 1000 };

void diagnostics_release(Diagnostics *diagnostics) {
    free(diagnostics->list.items);
    arena_release(&diagnostics->arena);
    hash_map_release(&diagnostics->seen);
    *diagnostics = (Diagnostics){0};
}

static size_t place_for(const Diagnostics *diagnostics, Location where) {
    size_t place = diagnostics->list.count;
    for (size_t i = diagnostics->list.count; i > 0; i--) {
        const Location other = diagnostics->list.items[i - 1].where;
        if (strcmp(other.file, where.file) == 0) {
            if (other.line <= where.line) {
                return i;
            }
            place = i - 1;
        }
    }
    return place;
}

static bool insert(Diagnostics *diagnostics, Severity severity, Location where,
                   const Buffer *message) {
    const Hash identity =
        hash_text(hash_text((Hash){where.line, 0}, where.file), buffer_text(message));
    if (hash_map_get(&diagnostics->seen, identity, NULL)) {
        return true;
    }
    if (diagnostics->listed[severity] == MAX_LISTED) {
        diagnostics->unlisted[severity]++;
        return hash_map_put(&diagnostics->seen, identity, 0);
    }
    diagnostics->listed[severity]++;
    Arena *const arena = &diagnostics->arena;
    const char *const text = buffer_text(message);
    const char *const quotation = strchrnul(text, '\n'); // of a shader's line
    arena->failed |= message->failed;
    const Diagnostic entry = {
        .severity = severity,
        .where = {arena_text(arena, where.file, strlen(where.file)), where.line},
        .message = diagnostics->names_frame
                       ? arena_printf(arena, "%.*s (at frame %zu)%s", (int)(quotation - text), text,
                                      diagnostics->frame, quotation)
                       : arena_text(arena, text, message->length),
    };
    if (arena->failed || !ARRAY_RESERVE(&diagnostics->list, 1) ||
        !hash_map_put(&diagnostics->seen, identity, 0)) {
        return false;
    }
    const size_t place = place_for(diagnostics, where);
    Diagnostic *const slot = &diagnostics->list.items[place];
    memmove(slot + 1, slot, (diagnostics->list.count++ - place) * sizeof *slot);
    *slot = entry;
    return true;
}

void diagnostics_vadd(Diagnostics *diagnostics, Severity severity, Location where,
                      const char *format, va_list arguments) {
    diagnostics->error_count += severity == SEVERITY_ERROR;
    Buffer message = {0};
    buffer_vprintf(&message, format, arguments);
    if (!insert(diagnostics, severity, where, &message)) {
        diagnostics_out_of_memory(diagnostics);
    }
    buffer_release(&message);
}

bool diagnostics_error(Diagnostics *diagnostics, Location where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(diagnostics, SEVERITY_ERROR, where, format, arguments);
    va_end(arguments);
    return false;
}

bool diagnostics_warn(Diagnostics *diagnostics, Location where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vadd(diagnostics, SEVERITY_WARNING, where, format, arguments);
    va_end(arguments);
    return true;
}

void diagnostics_describe(const Diagnostics *diagnostics, Severity least, Buffer *text) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *const entry = &diagnostics->list.items[i];
        if (entry->severity < least) {
            continue;
        }
        buffer_append_text(text, entry->where.file);
        if (entry->where.line > 0) {
            buffer_printf(text, ":%zu", entry->where.line);
        }
        buffer_printf(text, ": %s: %s\n", entry->severity == SEVERITY_ERROR ? "error" : "warning",
                      entry->message);
    }
    const size_t unlisted =
        diagnostics->unlisted[SEVERITY_ERROR] +
        (least == SEVERITY_WARNING ? diagnostics->unlisted[SEVERITY_WARNING] : 0);
    if (unlisted > 0) {
        buffer_printf(text, "render: %zu more not shown\n", unlisted);
    }
    if (diagnostics->out_of_memory) {
        buffer_append_text(text, "render: error: out of memory\n");
    }
}
