#include "../support.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "verify/result_json.h"

enum { PASSING, FAILING, BROKEN, RENEWED };

typedef struct {
    RunResult run;
    Buffer out;
} Fixture;

static const PixelOwner owners[] = {{"object box", 6}, {"background", 2}, {"object c", 1},
                                    {"object d", 1},   {"object e", 1},   {"object f", 1}};
static const char *const causes[] = {"the scene changed", "only edges differ"};

static const Check differing = {
    .outcome = OUTCOME_DIFFERS,
    .subject = "golden/a.png",
    .frame = 7,
    .width = 64,
    .height = 48,
    .summary = "12 pixels differ",
    .difference = {.count = 12,
                   .box = {10, 20, 4, 3},
                   .mean = 9.96,
                   .largest = 51,
                   .worst_x = 11,
                   .worst_y = 21,
                   .worst_expected = {0x52, 0x91, 0xdd, 0xff},
                   .worst_actual = {0x52, 0x91, 0xaa, 0xff}},
    .owners = owners,
    .owner_count = COUNT_OF(owners),
    .causes = causes,
    .cause_count = COUNT_OF(causes),
    .expected_picture = "a #1.png",
    .actual_picture = "actual.png",
    .difference_picture = "difference.png",
};

static int set_up(void **state) {
    static const SceneResult scenes[] = {
        [PASSING] = {.name = "fine", .path = "fine.ini", .seconds = 1.0625, .picture = "fine.png"},
        [FAILING] = {.name = "<img src=x>&é",
                     .path = "<img src=x>&é.ini",
                     .verdict = VERDICT_FAILED,
                     .frame_count = 1,
                     .rerun_command = "render a",
                     .accept_command = "render a --update"},
        [BROKEN] = {.name = "{{title}}",
                    .path = "b.ini",
                    .verdict = VERDICT_ERROR,
                    .messages = "b.ini:1: warning: odd\nb.ini:2: error: bad\n"},
        [RENEWED] = {.name = "new",
                     .path = "new.ini",
                     .verdict = VERDICT_UPDATED,
                     .messages = "warning: <blank>"},
    };
    Fixture *const fixture = test_calloc(1, sizeof *fixture);
    RunResult *const run = &fixture->run;
    *state = fixture;
    run->version = "1.2.3";
    bool ok = ARRAY_PUSH(&run->orphans, text_printf("golden/old.png"));
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        ok = ok && ARRAY_PUSH(&run->scenes, scenes[i]);
    }
    ok = ok && ARRAY_PUSH(&run->scenes.items[FAILING].checks, differing) &&
         ARRAY_PUSH(&run->scenes.items[FAILING].checks,
                    (Check){.kind = CHECK_PROBE, .subject = "p"});
    return ok ? 0 : -1;
}

static int tear_down(void **state) {
    Fixture *const fixture = *state;
    run_result_release(&fixture->run);
    buffer_release(&fixture->out);
    test_free(fixture);
    return 0;
}

static const char *written_by(void (*report)(const RunResult *, ReportStream *), Fixture *fixture) {
    ReportStream stream = {0};
    report(&fixture->run, &stream);
    buffer_release(&fixture->out);
    fixture->out = stream.text;
    return buffer_text(&fixture->out);
}

static void the_log_explains_a_failure(void **state) {
    Fixture *const fixture = *state;
    report_scene_text(&fixture->run.scenes.items[FAILING], "> ", &fixture->out);
    assert_string_equal(
        buffer_text(&fixture->out),
        "> 12 pixels differ\n"
        ">   off by  up to 51 of 255, mean 10.0\n"
        ">   box     4x3 at (10, 20)\n"
        ">   worst   (11, 21): expected #5291dd, actual #5291aa\n"
        ">   owners  object box (6), background (2), object c (1), object d (1), and 2 more\n"
        ">   cause   the scene changed\n"
        ">   cause   only edges differ\n"
        "> rerun:    render a\n"
        "> accept:   render a --update\n");
}

static void the_log_shows_alpha_where_it_matters(void **state) {
    Fixture *const fixture = *state;
    Check check = differing;
    check.difference.worst_actual.a = 0x80;
    check.owner_count = 0;
    report_scene_text(&(SceneResult){.verdict = VERDICT_FAILED, .checks = {&check, 1}}, "",
                      &fixture->out);
    assert_contains(fixture->out.data, "expected #5291ddff, actual #5291aa80\n  cause");
}

static void a_missing_golden_takes_one_line(void **state) {
    Fixture *const fixture = *state;
    Check check = {.outcome = OUTCOME_MISSING, .frame = 7, .summary = "no a\n.png"};
    report_scene_text(
        &(SceneResult){.verdict = VERDICT_FAILED, .frame_count = 8, .checks = {&check, 1}}, "",
        &fixture->out);
    assert_string_equal(buffer_text(&fixture->out), "frame 7: no a\\x0A.png\n");
}

static void json_holds_the_results(void **state) {
    const char *const json = written_by(report_as_json, *state);
    assert_contains(json, "{\n  \"version\": 1,\n  \"render_version\": \"1.2.3\",\n"
                          "  \"driver\": null,\n");
    assert_contains(json, "\"passed\": 2,\n    \"failed\": 2,\n    \"updated\": 1,\n");
    assert_contains(json, "\"name\": \"<img src=x>&é\",");
    assert_contains(json, "\"seconds\": 1.063,");
    assert_contains(json, "\"checks\": [],\n");
    assert_contains(json, "\"expected\": \"#5291ddff\",");
    assert_contains(json, "\"difference\": null,");
    assert_contains(json, "    }\n  ],\n  \"orphans\": [\n    \"golden/old.png\"\n  ]\n}\n");
}

static void a_result_survives_json_byte_for_byte(void **state) {
    Fixture *const fixture = *state;
    Check check = differing;
    check.ignored = &(Box){1, 2, 3, 4};
    check.ignored_count = 1;
    check.expected_picture = check.actual_picture = check.difference_picture = "pictures/a.png";
    const SceneResult sent = {.name = "caf\xe9 \xc3\xa9 \"\\\x01\x7f\x80\xff",
                              .path = "a.ini",
                              .index = 12,
                              .verdict = VERDICT_ERROR,
                              .status = STATUS_NO_GL,
                              .checks = {&check, 1, 1},
                              .rerun_command = "render '\xe9\n'"};
    scene_result_serialize(&sent, &fixture->out);
    SceneResult received;
    Error error;
    assert_true(
        scene_result_deserialize(fixture->out.data, fixture->out.length, &received, &error));
    assert_string_equal(received.name, sent.name);
    assert_string_equal(received.rerun_command, sent.rerun_command);
    assert_int_equal(received.status, STATUS_NO_GL);
    Buffer again = {0};
    scene_result_serialize(&received, &again);
    assert_string_equal(again.data, fixture->out.data);
    buffer_release(&again);
    scene_result_release(&received);
}

static void junit_never_gives_two_cases_one_name(void **state) {
    Fixture *const fixture = *state;
    static const char *const names[] = {"x", "x (2)", "x", "x"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        fixture->run.scenes.items[i].name = names[i];
    }
    const char *const xml = written_by(report_as_junit, fixture);
    assert_contains(xml, "name=\"x\" file=\"fine.ini\"");
    assert_contains(xml, "name=\"x (3)\"");
    assert_contains(xml, "name=\"x (4)\"");
}

// Appends " `NAME`" for each key; one begins a line.
static void list_json_keys(const char *json, Buffer *names) {
    for (const char *line = json; line; line = strchr(line + 1, '\n')) {
        const char *const key = line + strspn(line, "\n \"");
        const int length = (int)strcspn(key, "\"\n");
        if (strncmp(key + length, "\":", 2) == 0) {
            buffer_printf(names, " `%.*s`", length, key);
        }
    }
}

// Appends the first column of each table in the page's last section.
static void list_documented_keys(Buffer *names) {
    Buffer page = {0};
    Error error;
    assert_true(file_read(REPORTS_PAGE, 1 << 20, &page, &error));
    const char *row = strstr(buffer_text(&page), "\n## JSON");
    while (row && (row = strstr(row, "\n| `"))) {
        row += strlen("\n|");
        buffer_append(names, row, strcspn(row, "|"));
    }
    buffer_release(&page);
}

static void assert_all_are_in(const Buffer *names, const Buffer *others) {
    assert_true(names->length > 0);
    for (const char *at = strstr(buffer_text(names), " `"); at; at = strstr(at + 1, " `")) {
        char *const name = text_printf("`%.*s`", (int)strcspn(at + 2, "`"), at + 2);
        assert_contains(buffer_text(others), name);
        free(name);
    }
}

static void json_fields_match_their_page(void **state) {
    Buffer written = {0};
    Buffer documented = {0};
    list_json_keys(written_by(report_as_json, *state), &written);
    list_documented_keys(&documented);
    assert_all_are_in(&written, &documented);
    assert_all_are_in(&documented, &written);
    buffer_release(&written);
    buffer_release(&documented);
}

static void junit_tells_failures_from_errors(void **state) {
    const char *const xml = written_by(report_as_junit, *state);
    assert_contains(xml, "<testsuite name=\"render\" tests=\"4\" failures=\"1\" errors=\"1\"");
    assert_contains(xml, "classname=\"render\" name=\"fine\" file=\"fine.ini\" time=\"1.063\"/>");
    assert_contains(xml, "name=\"&lt;img src=x&gt;&amp;é\"");
    assert_contains(xml, "<failure type=\"differs\" message=\"12 pixels differ\">12 pixels");
    assert_contains(xml, "render a --update\n</failure>");
    assert_contains(xml, "<error type=\"error\" message=\"b.ini:2: error: bad\">b.ini:1: warning");
    assert_contains(xml, "<system-err>warning: &lt;blank&gt;\n</system-err>");
    assert_contains(xml, "no scene owns golden/old.png");
}

static void html_puts_failures_first(void **state) {
    static const char *const in_order[] = {
        "<h1>2 passed, 2 failed</h1>",
        "data-worst=\"11 21\"",
        "src=\"a%20%231.png\"",
        "<code>render a --update</code>",
        "b.ini:2: error: bad",
        ">new<",
        ">fine<",
        "golden/old.png",
        "class Viewer",
    };
    const char *html = written_by(report_as_html, *state);
    for (size_t i = 0; i < COUNT_OF(in_order); i++) {
        assert_contains(html, in_order[i]);
        html = strstr(html, in_order[i]);
    }
}

static void html_keeps_names_as_text(void **state) {
    const char *const html = written_by(report_as_html, *state);
    assert_contains(html, ">&lt;img src=x&gt;&amp;é</h3>");
    assert_contains(html, ">{{title}}</h3>");
    assert_null(strstr(html, "<img src=x>"));
    assert_null(strstr(html, "<blank>"));
}

static void html_needs_no_network(void **state) {
    assert_null(strstr(written_by(report_as_html, *state), "://"));
}

static void html_stands_in_for_an_absent_golden(void **state) {
    Fixture *const fixture = *state;
    Check *const check = &fixture->run.scenes.items[FAILING].checks.items[0];
    *check = (Check){.outcome = OUTCOME_MISSING, .actual_picture = "actual.png"};
    assert_contains(written_by(report_as_html, fixture), "\"absent\">Missing<");
    check->outcome = OUTCOME_UNREADABLE;
    assert_contains(written_by(report_as_html, fixture), "\"absent\">Cannot be read<");
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        TEST(the_log_explains_a_failure),
        TEST(the_log_shows_alpha_where_it_matters),
        TEST(a_missing_golden_takes_one_line),
        TEST(json_holds_the_results),
        TEST(json_fields_match_their_page),
        TEST(junit_tells_failures_from_errors),
        TEST(html_puts_failures_first),
        TEST(html_keeps_names_as_text),
        TEST(html_needs_no_network),
        TEST(a_result_survives_json_byte_for_byte),
        TEST(junit_never_gives_two_cases_one_name),
        TEST(html_stands_in_for_an_absent_golden),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
