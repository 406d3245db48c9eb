#include "verify/report_html_scene.h"

#include "verify/escape.h"
#include "verify/wording.h"

void report_html_wrap(const char *before, const char *text, const char *after, Buffer *out) {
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
    report_html_wrap("<dt>", label, "</dt>", out);
    report_html_wrap("<dd>", text, "</dd>\n", out);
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
    report_html_wrap("<code>", command, "</code>", out);
    buffer_printf(out,
                  "<button class=\"scripted\" data-action=\"%s\">Copy <kbd>%c</kbd></button>"
                  "</div>\n",
                  action, action[0]);
}

void report_html_card(const SceneResult *scene, size_t number, Buffer *out) {
    const char *const verdict = verdict_names[scene->verdict];
    buffer_printf(out, "<article class=\"entry card\" id=\"scene-%zu\" tabindex=\"-1\">", number);
    buffer_printf(out, "<header><span class=\"badge %s\">%s</span>", verdict, verdict);
    report_html_wrap("<h3 class=\"name\">", scene->name, "</h3>", out);
    report_html_wrap("<span class=\"path\">", scene->path, "</span>", out);
    buffer_append_text(out, "</header>\n");
    report_html_wrap("<pre>", scene->messages, "</pre>\n", out);
    for (size_t i = 0; i < scene->checks.count; i++) {
        if (!outcome_is_pass(scene->checks.items[i].outcome)) {
            append_check(scene, &scene->checks.items[i], out);
        }
    }
    append_command("rerun", scene->rerun_command, out);
    append_command("accept", scene->accept_command, out);
    buffer_append_text(out, "</article>\n");
}

void report_html_tile(const SceneResult *scene, Buffer *out) {
    buffer_append_text(out, "<li class=\"entry tile\">");
    if (scene->picture) {
        open_link(scene->picture, out);
        append_image(scene->picture, "", out);
    }
    if (scene->picture && scene->checks.count > 0) {
        append_ignored(&scene->checks.items[0], out);
    }
    report_html_wrap("<span class=\"name\">", scene->name, "</span>", out);
    if (scene->picture) {
        buffer_append_text(out, "</a>");
    }
    report_html_wrap("<details><summary>Warnings</summary><pre>", scene->messages,
                     "</pre></details>", out);
    buffer_append_text(out, "</li>\n");
}
