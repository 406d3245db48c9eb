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

static void append_check(const SceneResult *scene, const Check *check, const char *indent,
                         Buffer *out) {
    buffer_append_text(out, indent);
    if (scene->frame_count > 1) {
        buffer_printf(out, "frame %zu: ", check->frame);
    }
    const bool is_update = check->outcome == OUTCOME_UPDATED;
    buffer_append_text(out, is_update ? "wrote the golden " : "");
    escape_line(is_update ? check->subject : check_summary(check), out);
    buffer_append_text(out, "\n");
    check_list_facts(check, append_fact, indent, out);
}

void report_scene_text(const SceneResult *scene, const char *indent, Buffer *out) {
    // Updates are listed too, since the verdict of a scene that failed hides them.
    for (size_t i = 0; !verdict_is_pass(scene->verdict) && i < scene->checks.count; i++) {
        if (scene->checks.items[i].outcome != OUTCOME_PASSED) {
            append_check(scene, &scene->checks.items[i], indent, out);
        }
    }
    append_command("rerun:", scene->rerun_command, indent, out);
    append_command("accept:", scene->accept_command, indent, out);
}
