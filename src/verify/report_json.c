// The JSON report. docs/reports.md lists its fields, and a test holds the two together.
#include "verify/result_json.h"

#include <inttypes.h>

#include "verify/escape.h"
#include "verify/wording.h"

typedef struct {
    Buffer *out;
    JsonText encoding;
    int depth;
    bool has_members; // the innermost open object or array does
} Json;

static void start_line(const Json *json) {
    buffer_printf(json->out, "\n%*s", 2 * json->depth, "");
}

// Here and below, `key` is NULL for an array's item.
static void start_value(Json *json, const char *key) {
    if (json->has_members) {
        buffer_append_text(json->out, ",");
    }
    if (json->depth > 0) {
        start_line(json);
    }
    if (key) {
        buffer_printf(json->out, "\"%s\": ", key);
    }
    json->has_members = true;
}

static void put_literal(Json *json, const char *key, const char *literal) {
    start_value(json, key);
    buffer_append_text(json->out, literal);
}

static void put_count(Json *json, const char *key, size_t count) {
    start_value(json, key);
    buffer_printf(json->out, "%zu", count);
}

static void put_decimal(Json *json, const char *key, double value) {
    put_literal(json, key, format_decimal(value, 3).text);
}

static void put_text(Json *json, const char *key, const char *text) {
    if (!text) {
        put_literal(json, key, "null");
        return;
    }
    put_literal(json, key, "\"");
    (json->encoding == JSON_TEXT_BYTES ? escape_json_bytes : escape_json)(text, json->out);
    buffer_append_text(json->out, "\"");
}

static void begin(Json *json, const char *key, const char *bracket) {
    put_literal(json, key, bracket);
    json->depth++;
    json->has_members = false;
}

static void end(Json *json, const char *bracket) {
    json->depth--;
    if (json->has_members) {
        start_line(json);
    }
    buffer_append_text(json->out, bracket);
    json->has_members = true;
}

static void put_box(Json *json, const char *key, Box box) {
    begin(json, key, "{");
    put_count(json, "x", box.x);
    put_count(json, "y", box.y);
    put_count(json, "width", box.width);
    put_count(json, "height", box.height);
    end(json, "}");
}

static void put_worst(Json *json, const Difference *difference) {
    begin(json, "worst", "{");
    put_count(json, "x", difference->worst_x);
    put_count(json, "y", difference->worst_y);
    put_text(json, "expected", format_color(difference->worst_expected, true).text);
    put_text(json, "actual", format_color(difference->worst_actual, true).text);
    end(json, "}");
}

static void put_difference(Json *json, const Difference *difference) {
    if (difference->count == 0) {
        put_literal(json, "difference", "null");
        return;
    }
    begin(json, "difference", "{");
    put_count(json, "pixels", difference->count);
    put_count(json, "edge_pixels", difference->edge_count);
    put_count(json, "largest", difference->largest);
    put_decimal(json, "mean", difference->mean);
    put_literal(json, "alpha_only", difference->alpha_only ? "true" : "false");
    put_box(json, "box", difference->box);
    put_worst(json, difference);
    end(json, "}");
}

static void put_ignored(Json *json, const Check *check) {
    begin(json, "ignored", "[");
    for (size_t i = 0; i < check->ignored_count; i++) {
        put_box(json, NULL, check->ignored[i]);
    }
    end(json, "]");
}

static void put_owners(Json *json, const Check *check) {
    begin(json, "owners", "[");
    for (size_t i = 0; i < check->owner_count; i++) {
        begin(json, NULL, "{");
        put_text(json, "name", check->owners[i].name);
        put_count(json, "pixels", check->owners[i].pixels);
        end(json, "}");
    }
    end(json, "]");
}

static void put_causes(Json *json, const Check *check) {
    begin(json, "causes", "[");
    for (size_t i = 0; i < check->cause_count; i++) {
        put_text(json, NULL, check->causes[i]);
    }
    end(json, "]");
}

static void put_pictures(Json *json, const Check *check) {
    begin(json, "pictures", "{");
    put_text(json, "expected", check->expected_picture);
    put_text(json, "actual", check->actual_picture);
    put_text(json, "difference", check->difference_picture);
    end(json, "}");
}

static void put_check(Json *json, const Check *check) {
    begin(json, NULL, "{");
    put_text(json, "kind", check_kind_names[check->kind]);
    put_text(json, "outcome", outcome_names[check->outcome]);
    put_text(json, "subject", check->subject);
    put_count(json, "frame", check->frame);
    put_count(json, "width", check->width);
    put_count(json, "height", check->height);
    put_text(json, "summary", check->summary);
    put_count(json, "allowed", check->allowed);
    put_ignored(json, check);
    put_difference(json, &check->difference);
    put_owners(json, check);
    put_causes(json, check);
    put_pictures(json, check);
    end(json, "}");
}

static void put_commands(Json *json, const SceneResult *scene) {
    begin(json, "commands", "{");
    put_text(json, "rerun", scene->rerun_command);
    put_text(json, "accept", scene->accept_command);
    end(json, "}");
}

static void put_scene(Json *json, const SceneResult *scene) {
    begin(json, NULL, "{");
    put_text(json, "name", scene->name);
    put_text(json, "path", scene->path);
    put_count(json, "index", scene->index);
    put_text(json, "status", verdict_names[scene->verdict]);
    put_count(json, "exit_status", scene->status);
    put_decimal(json, "seconds", scene->seconds);
    put_count(json, "frames", scene->frame_count);
    put_text(json, "messages", scene->messages);
    put_text(json, "picture", scene->picture);
    begin(json, "checks", "[");
    for (size_t i = 0; i < scene->checks.count; i++) {
        put_check(json, &scene->checks.items[i]);
    }
    end(json, "]");
    put_commands(json, scene);
    end(json, "}");
}

static void put_totals(Json *json, const RunResult *run) {
    const size_t updated = run_result_count(run, VERDICT_UPDATED);
    const size_t errors = run_result_count(run, VERDICT_ERROR);
    begin(json, "totals", "{");
    put_count(json, "scenes", run->scenes.count);
    put_count(json, "passed", run->scenes.count - run_result_failures(run));
    put_count(json, "failed", run_result_failures(run));
    put_count(json, "updated", updated);
    put_count(json, "errors", errors);
    put_count(json, "orphans", run->orphans.count);
    end(json, "}");
}

static void put_shard(Json *json, Shard shard) {
    begin(json, "shard", "{");
    put_count(json, "number", shard.index + 1);
    put_count(json, "count", shard.count);
    start_value(json, "run");
    buffer_printf(json->out, "\"%016" PRIx64 "\"", shard.run);
    end(json, "}");
}

static void put_run(const RunResult *run, JsonText encoding, ReportStream *stream) {
    Json json = {.out = &stream->text, .encoding = encoding};
    begin(&json, NULL, "{");
    put_count(&json, "version", JSON_FORMAT_VERSION);
    put_text(&json, "render_version", run->version);
    put_text(&json, "driver", run->driver);
    put_decimal(&json, "seconds", run->seconds);
    put_count(&json, "exit_status", run->status);
    put_shard(&json, run->shard);
    put_totals(&json, run);
    begin(&json, "scenes", "[");
    for (size_t i = 0; i < run->scenes.count; i++) {
        put_scene(&json, &run->scenes.items[i]);
        report_stream_flush(stream);
    }
    end(&json, "]");
    begin(&json, "orphans", "[");
    for (size_t i = 0; i < run->orphans.count; i++) {
        put_text(&json, NULL, run->orphans.items[i]);
    }
    end(&json, "]");
    end(&json, "}");
    buffer_append_text(json.out, "\n");
}

void report_as_json(const RunResult *run, ReportStream *stream) {
    put_run(run, JSON_TEXT_UNICODE, stream);
}

void run_result_serialize(const RunResult *run, ReportStream *stream) {
    put_run(run, JSON_TEXT_BYTES, stream);
}

void scene_result_serialize(const SceneResult *scene, Buffer *out) {
    put_scene(&(Json){.out = out, .encoding = JSON_TEXT_BYTES}, scene);
}
