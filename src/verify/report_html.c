// The HTML report: page/layout.html, with each {{slot}} filled.
#include "verify/report.h"

#include <assert.h>
#include <string.h>

#include "base/span.h"
#include "verify/escape.h"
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

// Appends `text`, escaped, between two pieces of markup; or nothing at all if it is NULL.
static void append_wrapped(const char *before, const char *text, const char *after, Buffer *out) {
    if (text) {
        buffer_append_text(out, before);
        escape_markup(text, out);
        buffer_append_text(out, after);
    }
}

static void append_image(const char *picture, const char *description, Buffer *out) {
    buffer_printf(out, "<img loading=\"lazy\" alt=\"%s\" src=\"", description);
    escape_url(picture, out);
    buffer_append_text(out, "\">");
}

static void open_link(const char *picture, Buffer *out) {
    buffer_append_text(out, "<a href=\"");
    escape_url(picture, out);
    buffer_append_text(out, "\">");
}

// Lies over a picture, and outlines the boxes that were not compared.
static void append_ignored(const Check *check, Buffer *out) {
    if (check->ignored_count == 0) {
        return;
    }
    buffer_printf(out,
                  "<svg class=\"ignored\" role=\"img\" aria-label=\"Ignored\" "
                  "viewBox=\"0 0 %u %u\" style=\"--width: %u\">",
                  check->width, check->height, check->width);
    for (size_t i = 0; i < check->ignored_count; i++) {
        const Box box = check->ignored[i];
        buffer_printf(out, "<rect x=\"%u\" y=\"%u\" width=\"%u\" height=\"%u\"/>", box.x, box.y,
                      box.width, box.height);
    }
    buffer_append_text(out, "</svg>");
}

static void append_figure(const char *role, const char *picture, const Check *check, Buffer *out) {
    if (!picture) {
        return;
    }
    buffer_printf(out, "<figure class=\"%s\"><figcaption>", role);
    open_link(picture, out);
    buffer_printf(out, "%s</a></figcaption><div class=\"pane\">", role);
    append_image(picture, role, out);
    append_ignored(check, out);
    buffer_append_text(out, "</div></figure>\n");
}

static void append_placeholder(const char *role, const char *text, Buffer *out) {
    buffer_printf(out,
                  "<figure><figcaption>%s</figcaption><div class=\"absent\">%s</div></figure>\n",
                  role, text);
}

// A probe may have no pictures of its own; that of a still scene shows the same pixels.
static const char *actual_picture(const SceneResult *scene, const Check *check) {
    return check->actual_picture || scene->frame_count > 1 ? check->actual_picture : scene->picture;
}

static void append_viewer(const SceneResult *scene, const Check *check, Buffer *out) {
    const char *const actual = actual_picture(scene, check);
    if (!actual && !check->expected_picture) {
        return;
    }
    buffer_printf(out, "<div class=\"viewer%s\" style=\"--aspect: %u / %u\"",
                  actual && check->expected_picture ? " pair" : "", check->width, check->height);
    if (check->difference.count > 0) {
        buffer_printf(out, " data-worst=\"%u %u\"", check->difference.worst_x,
                      check->difference.worst_y);
    }
    buffer_append_text(out, "><div class=\"figures\">\n");
    if (check->outcome == OUTCOME_MISSING || check->outcome == OUTCOME_UNREADABLE) {
        append_placeholder("expected",
                           check->outcome == OUTCOME_MISSING ? "Missing" : "Cannot be read", out);
    }
    append_figure("expected", check->expected_picture, check, out);
    if (check->outcome == OUTCOME_NO_PICTURE) {
        append_placeholder("actual", "Missing", out);
    }
    append_figure("actual", actual, check, out);
    append_figure("difference", check->difference_picture, check, out);
    buffer_append_text(out, "</div></div>\n");
}

static void append_fact(const char *label, const char *text, const void *context, Buffer *out) {
    (void)context;
    append_wrapped("<dt>", label, "</dt>", out);
    append_wrapped("<dd>", text, "</dd>\n", out);
}

static void append_check(const SceneResult *scene, const Check *check, Buffer *out) {
    buffer_printf(out, "<div class=\"check\"><p><span class=\"tag\">%s</span> ",
                  check_kind_names[check->kind]);
    if (scene->frame_count > 1) {
        buffer_printf(out, "<span class=\"tag\">frame %zu</span> ", check->frame);
    }
    escape_markup(check_summary(check), out);
    buffer_append_text(out, "</p>\n<dl>");
    check_list_facts(check, append_fact, NULL, out);
    buffer_append_text(out, "</dl>\n");
    append_viewer(scene, check, out);
    buffer_append_text(out, "</div>\n");
}

static void append_command(const char *action, const char *command, Buffer *out) {
    if (!command) {
        return;
    }
    buffer_printf(out, "<div class=\"command\"><span>%s</span>", action);
    append_wrapped("<code>", command, "</code>", out);
    buffer_printf(out,
                  "<button class=\"scripted\" data-action=\"%s\">Copy <kbd>%c</kbd></button>"
                  "</div>\n",
                  action, action[0]);
}

// For a failure or an error. `number` makes the card's address in the page.
static void append_card(const SceneResult *scene, size_t number, Buffer *out) {
    const char *const verdict = verdict_names[scene->verdict];
    buffer_printf(out, "<article class=\"entry card\" id=\"scene-%zu\" tabindex=\"-1\">", number);
    buffer_printf(out, "<header><span class=\"badge %s\">%s</span>", verdict, verdict);
    append_wrapped("<h3 class=\"name\">", scene->name, "</h3>", out);
    append_wrapped("<span class=\"path\">", scene->path, "</span>", out);
    buffer_append_text(out, "</header>\n");
    append_wrapped("<pre>", scene->messages, "</pre>\n", out);
    for (size_t i = 0; i < scene->checks.count; i++) {
        if (!outcome_is_pass(scene->checks.items[i].outcome)) {
            append_check(scene, &scene->checks.items[i], out);
        }
    }
    append_command("rerun", scene->rerun_command, out);
    append_command("accept", scene->accept_command, out);
    buffer_append_text(out, "</article>\n");
}

// For a pass: a thumbnail and a name.
static void append_tile(const SceneResult *scene, Buffer *out) {
    buffer_append_text(out, "<li class=\"entry tile\">");
    if (scene->picture) {
        open_link(scene->picture, out);
        append_image(scene->picture, "", out);
    }
    if (scene->picture && scene->checks.count > 0) {
        append_ignored(&scene->checks.items[0], out);
    }
    append_wrapped("<span class=\"name\">", scene->name, "</span>", out);
    if (scene->picture) {
        buffer_append_text(out, "</a>");
    }
    append_wrapped("<details><summary>Warnings</summary><pre>", scene->messages, "</pre></details>",
                   out);
    buffer_append_text(out, "</li>\n");
}

static void append_about(const RunResult *run, Buffer *out) {
    append_wrapped("render ", run->version, " · ", out);
    append_wrapped("", run->driver, " · ", out);
    if (run->shard.count > 1) {
        buffer_printf(out, "%zu of %zu shards · ", run->shards_present, run->shard.count);
    }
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
            append_tile(scene, out);
        } else {
            append_card(scene, i + 1, out);
        }
        report_stream_flush(stream);
    }
    buffer_append_text(out, tiled ? "</ul></section>\n" : "</section>\n");
}

static void append_orphans(const RunResult *run, Buffer *out) {
    if (run->orphans.count == 0) {
        return;
    }
    open_section("orphans", "Orphans", run->orphans.count, out);
    buffer_append_text(out,
                       "<p>No scene owns these goldens. They were left as they are.</p><ul>\n");
    for (size_t i = 0; i < run->orphans.count; i++) {
        append_wrapped("<li class=\"entry\"><code class=\"name\">", run->orphans.items[i],
                       "</code></li>\n", out);
    }
    buffer_append_text(out, "</ul></section>\n");
}

static void fill_slot(Span name, const RunResult *run, ReportStream *stream) {
    Buffer *const out = &stream->text;
    if (span_is(name, "title")) {
        const size_t failed = run_result_failures(run);
        buffer_printf(out, "%zu passed, %zu failed", run->scenes.count - failed, failed);
    } else if (span_is(name, "about")) {
        append_about(run, out);
    } else if (span_is(name, "links")) {
        append_links(run, out);
    } else if (span_is(name, "sections")) {
        for (size_t i = 0; i < COUNT_OF(sections); i++) {
            append_section(run, sections[i], stream);
        }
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
