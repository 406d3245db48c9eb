// JUnit XML: one suite, and a test case for each scene.
#include "verify/report.h"

#include <string.h>

#include "verify/escape.h"
#include "verify/wording.h"

static void append_attribute(const char *name, const char *value, Buffer *out) {
    if (value) {
        buffer_printf(out, " %s=\"", name);
        escape_attribute(value, out);
        buffer_append_text(out, "\"");
    }
}

static const Check *first_failed_check(const SceneResult *scene) {
    for (size_t i = 0; i < scene->checks.count; i++) {
        if (!outcome_is_pass(scene->checks.items[i].outcome)) {
            return &scene->checks.items[i];
        }
    }
    return NULL;
}

// Warnings may stand before the error that stopped the scene.
static void append_first_error(const char *messages, Buffer *line) {
    const char *const error = strstr(messages, "error: ");
    const char *start = error ? error : messages;
    while (start > messages && start[-1] != '\n') {
        start--;
    }
    buffer_append(line, start, strcspn(start, "\n"));
}

static void append_reason(const SceneResult *scene, Buffer *out) {
    const Check *const check = first_failed_check(scene);
    if (scene->verdict == VERDICT_FAILED && check) {
        append_attribute("type", outcome_names[check->outcome], out);
        append_attribute("message", check_summary(check), out);
        return;
    }
    Buffer line = {0};
    append_first_error(scene->messages ? scene->messages : "", &line);
    append_attribute("type", verdict_names[scene->verdict], out);
    append_attribute("message", buffer_text(&line), out);
    out->failed |= line.failed;
    buffer_release(&line);
}

// GitLab shows the element's text and not its attributes, so the text says everything.
static void append_log(const SceneResult *scene, Buffer *out) {
    Buffer log = {0};
    buffer_append_text(&log, scene->messages ? scene->messages : "");
    if (log.length > 0 && log.data[log.length - 1] != '\n') {
        buffer_append_text(&log, "\n");
    }
    report_scene_text(scene, "", &log);
    escape_markup(buffer_text(&log), out);
    out->failed |= log.failed;
    buffer_release(&log);
}

static void append_case_content(const SceneResult *scene, Buffer *out) {
    const char *const problem = scene->verdict == VERDICT_ERROR ? "error" : "failure";
    const char *const element = verdict_is_pass(scene->verdict) ? "system-err" : problem;
    buffer_printf(out, "      <%s", element);
    if (!verdict_is_pass(scene->verdict)) {
        append_reason(scene, out);
    }
    buffer_append_text(out, ">");
    append_log(scene, out);
    buffer_printf(out, "</%s>\n", element);
}

// CI servers show only the first of the cases that share a name, so the others get a number.
// `taken` holds the names so far, as they are spelt in the file.
static void append_unique_name(const char *name, HashMap *taken, Buffer *out) {
    Buffer spelt = {0};
    Hash key;
    size_t number = 1;
    do {
        buffer_release(&spelt);
        escape_attribute(name, &spelt);
        if (number > 1) {
            buffer_printf(&spelt, " (%zu)", number);
        }
        key = hash_text((Hash){0}, buffer_text(&spelt));
        number++;
    } while (!spelt.failed && hash_map_get(taken, key, NULL));
    buffer_printf(out, " name=\"%s\"", buffer_text(&spelt));
    out->failed |= spelt.failed || !hash_map_put(taken, key, 0);
    buffer_release(&spelt);
}

static void append_case(const SceneResult *scene, HashMap *names, Buffer *out) {
    buffer_append_text(out, "    <testcase classname=\"render\"");
    append_unique_name(scene->name, names, out);
    append_attribute("file", scene->path, out);
    append_attribute("time", format_decimal(scene->seconds, 3).text, out);
    if (verdict_is_pass(scene->verdict) && !scene->messages) {
        buffer_append_text(out, "/>\n");
        return;
    }
    buffer_append_text(out, ">\n");
    append_case_content(scene, out);
    buffer_append_text(out, "    </testcase>\n");
}

static void append_totals(const RunResult *run, Buffer *out) {
    buffer_printf(out, " name=\"render\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%s\"",
                  run->scenes.count, run_result_count(run, VERDICT_FAILED),
                  run_result_count(run, VERDICT_ERROR), format_decimal(run->seconds, 3).text);
}

static void append_property(const char *name, const char *value, Buffer *out) {
    if (value) {
        buffer_printf(out, "      <property name=\"%s\"", name);
        append_attribute("value", value, out);
        buffer_append_text(out, "/>\n");
    }
}

static void append_orphans(const RunResult *run, Buffer *out) {
    if (run->orphans.count == 0) {
        return;
    }
    buffer_append_text(out, "    <system-out>");
    for (size_t i = 0; i < run->orphans.count; i++) {
        buffer_append_text(out, "no scene owns ");
        escape_markup(run->orphans.items[i], out);
        buffer_append_text(out, "\n");
    }
    buffer_append_text(out, "</system-out>\n");
}

void report_as_junit(const RunResult *run, ReportStream *stream) {
    Buffer *const out = &stream->text;
    buffer_append_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    append_totals(run, out);
    buffer_append_text(out, ">\n  <testsuite");
    append_totals(run, out);
    buffer_append_text(out, " skipped=\"0\">\n    <properties>\n");
    append_property("version", run->version, out);
    append_property("driver", run->driver, out);
    buffer_append_text(out, "    </properties>\n");
    HashMap names = {0};
    for (size_t i = 0; i < run->scenes.count; i++) {
        append_case(&run->scenes.items[i], &names, out);
        report_stream_flush(stream);
    }
    hash_map_release(&names);
    append_orphans(run, out);
    buffer_append_text(out, "  </testsuite>\n</testsuites>\n");
}
