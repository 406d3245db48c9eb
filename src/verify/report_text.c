// What the log says about a failure.
#include "verify/report.h"

#include <ctype.h>

#include "verify/escape.h"
#include "verify/wording.h"

static void append_fact(const char *label, const char *text, const void *indent, Buffer *out) {
    buffer_printf(out, "%s  %-8s", (const char *)indent, label);
    escape_line(text, out);
    buffer_append_text(out, "\n");
}

// A command must reach the shell with the very bytes of the names in it, so it is not escaped. Its
// quoting spells out control characters, and only one from a merged file can hold any.
static void append_command(const char *label, const char *command, const char *indent,
                           Buffer *out) {
    if (!command) {
        return;
    }
    buffer_printf(out, "%s%-10s", indent, label);
    for (const char *at = command; *at; at++) {
        buffer_append(out, iscntrl((unsigned char)*at) && *at != '\n' ? "?" : at, 1);
    }
    buffer_append_text(out, "\n");
}

static void begin_line(const Check *check, bool with_frame, const char *indent, Buffer *out) {
    buffer_append_text(out, indent);
    if (with_frame) {
        buffer_printf(out, "frame %zu: ", check->frame);
    }
}

void report_check_text(const Check *check, bool with_frame, const char *indent, Buffer *out) {
    begin_line(check, with_frame, indent, out);
    escape_line(check_summary(check), out);
    buffer_append_text(out, "\n");
    check_list_facts(check, append_fact, indent, out);
}

void report_scene_text(const SceneResult *scene, const char *indent, Buffer *out) {
    for (size_t i = 0; i < scene->checks.count; i++) {
        const Check *const check = &scene->checks.items[i];
        if (!outcome_is_pass(check->outcome)) {
            report_check_text(check, scene->frame_count > 1, indent, out);
        } else if (check->outcome == OUTCOME_UPDATED && !verdict_is_pass(scene->verdict)) {
            // The scene failed for another reason, so its verdict hides that a file was written.
            begin_line(check, scene->frame_count > 1, indent, out);
            buffer_append_text(out, "wrote the golden ");
            escape_line(check->subject, out);
            buffer_append_text(out, "\n");
        }
    }
    append_command("rerun:", scene->rerun_command, indent, out);
    append_command("accept:", scene->accept_command, indent, out);
}
