// The HTML report: page/layout.html, with each {{slot}} filled.
#include "verify/report.h"

#include <assert.h>
#include <string.h>

#include "base/span.h"
#include "verify/report_html_scene.h"
#include "verify/wording.h"

#include "report_page.h"

typedef struct {
    Verdict verdict;
    const char *heading;
} PageSection;

static const PageSection sections[] = {
    {VERDICT_FAILED, "Failed"},
    {VERDICT_ERROR, "Errors"},
    {VERDICT_UPDATED, "Updated"},
    {VERDICT_PASSED, "Passed"},
};

static void append_title(const RunResult *run, Buffer *out) {
    const size_t failed = run_result_failures(run);
    buffer_printf(out, "%zu passed, %zu failed", run->scenes.count - failed, failed);
}

static void append_about(const RunResult *run, Buffer *out) {
    report_html_wrap("render ", run->version, " · ", out);
    report_html_wrap("", run->driver, " · ", out);
    report_html_wrap("", run->scope, " · ", out);
    buffer_printf(out, "%s s", format_decimal(run->seconds, 2).text);
}

static void append_link(const char *id, const char *heading, size_t count, Buffer *out) {
    if (count > 0) {
        buffer_printf(out, "<a class=\"badge %s\" href=\"#%s\">%s %zu</a>\n", id, id, heading,
                      count);
    }
}

static void append_links(const RunResult *run, Buffer *out) {
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        const Verdict verdict = sections[i].verdict;
        append_link(verdict_names[verdict], sections[i].heading, run_result_count(run, verdict),
                    out);
    }
    append_link("orphans", "Orphans", run->orphans.count, out);
}

static void open_section(const char *id, const char *heading, size_t count, Buffer *out) {
    buffer_printf(out, "<section id=\"%s\"><h2>%s <span class=\"count\">%zu</span></h2>\n", id,
                  heading, count);
}

static void append_section(const RunResult *run, PageSection section, ReportStream *stream) {
    Buffer *const out = &stream->text;
    const size_t count = run_result_count(run, section.verdict);
    if (count == 0) {
        return;
    }
    const bool tiled = verdict_is_pass(section.verdict);
    open_section(verdict_names[section.verdict], section.heading, count, out);
    buffer_append_text(out, tiled ? "<ul class=\"tiles\">\n" : "");
    for (size_t i = 0; i < run->scenes.count; i++) {
        const SceneResult *const scene = &run->scenes.items[i];
        if (scene->verdict != section.verdict) {
            continue;
        }
        if (tiled) {
            report_html_tile(scene, out);
        } else {
            report_html_card(scene, i + 1, out);
        }
        report_stream_flush(stream);
    }
    buffer_append_text(out, tiled ? "</ul></section>\n" : "</section>\n");
}

static void append_scenes(const RunResult *run, ReportStream *stream) {
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        append_section(run, sections[i], stream);
    }
}

static void append_orphans(const RunResult *run, Buffer *out) {
    if (run->orphans.count == 0) {
        return;
    }
    open_section("orphans", "Orphans", run->orphans.count, out);
    buffer_append_text(out,
                       "<p>No scene owns these goldens. They were left as they are.</p><ul>\n");
    for (size_t i = 0; i < run->orphans.count; i++) {
        report_html_wrap("<li class=\"entry\"><code class=\"name\">", run->orphans.items[i],
                         "</code></li>\n", out);
    }
    buffer_append_text(out, "</ul></section>\n");
}

static void fill_slot(Span name, const RunResult *run, ReportStream *stream) {
    Buffer *const out = &stream->text;
    if (span_is(name, "title")) {
        append_title(run, out);
    } else if (span_is(name, "about")) {
        append_about(run, out);
    } else if (span_is(name, "links")) {
        append_links(run, out);
    } else if (span_is(name, "scenes")) {
        append_scenes(run, stream);
    } else if (span_is(name, "orphans")) {
        append_orphans(run, out);
    } else if (span_is(name, "style")) {
        buffer_printf(out, "%s%s", (const char *)report_css, (const char *)viewer_css);
    } else {
        assert(span_is(name, "script"));
        buffer_printf(out, "%s%s", (const char *)viewer_js, (const char *)report_js);
    }
}

void report_as_html(const RunResult *run, ReportStream *stream) {
    const char *page = (const char *)layout_html;
    for (const char *slot = strstr(page, "{{"); slot; slot = strstr(page, "{{")) {
        const Span name = {slot + 2, slot + strcspn(slot, "}")};
        buffer_append(&stream->text, page, (size_t)(slot - page));
        fill_slot(name, run, stream);
        page = name.end + 2;
    }
    buffer_append_text(&stream->text, page);
}
