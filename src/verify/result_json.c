// The JSON report. Each code_ function writes its argument or, if the codec reads, returns what it
// found. docs/reports.md lists the fields, and a test holds the two together.
#include "verify/result_json.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "verify/json_codec.h"
#include "verify/wording.h"

// The version rises when a field is removed or changes its meaning, not when one is added.
enum { FORMAT_VERSION = 1, MAX_FILE_SIZE = 1 << 30 };

static uint32_t code_pixels(JsonCodec *codec, const char *key, uint32_t pixels) {
    return (uint32_t)codec_count(codec, key, pixels, IMAGE_MAX_SIDE);
}

static Pixel code_color(JsonCodec *codec, const char *key, Pixel color) {
    const uint64_t rgba = codec_hex(
        codec, key, (uint64_t)color.r << 24 | (uint64_t)(color.g << 16 | color.b << 8 | color.a),
        "#", 8);
    return (Pixel){(uint8_t)(rgba >> 24), (uint8_t)(rgba >> 16), (uint8_t)(rgba >> 8),
                   (uint8_t)rgba};
}

static Box code_box(JsonCodec *codec, const char *key, Box box) {
    codec_begin_object(codec, key);
    box.x = code_pixels(codec, "x", box.x);
    box.y = code_pixels(codec, "y", box.y);
    box.width = code_pixels(codec, "width", box.width);
    box.height = code_pixels(codec, "height", box.height);
    codec_end(codec);
    return box;
}

static Difference code_difference(JsonCodec *codec, Difference it) {
    if (codec_null(codec, "difference", it.count == 0)) {
        return it;
    }
    codec_begin_object(codec, "difference");
    it.count = codec_count(codec, "pixels", it.count, SIZE_MAX);
    it.edge_count = codec_count(codec, "edge_pixels", it.edge_count, SIZE_MAX);
    it.largest = (uint8_t)codec_count(codec, "largest", it.largest, UINT8_MAX);
    it.mean = codec_decimal(codec, "mean", it.mean);
    it.alpha_only = codec_switch(codec, "alpha_only", it.alpha_only);
    it.box = code_box(codec, "box", it.box);
    codec_begin_object(codec, "worst");
    it.worst_x = code_pixels(codec, "x", it.worst_x);
    it.worst_y = code_pixels(codec, "y", it.worst_y);
    it.worst_expected = code_color(codec, "expected", it.worst_expected);
    it.worst_actual = code_color(codec, "actual", it.worst_actual);
    codec_end(codec);
    codec_end(codec);
    return it;
}

// Begins an array, and returns a copy of its items or, when reading, zeroed room for them.
static void *begin_items(JsonCodec *codec, const char *key, const void *items, size_t *count,
                         size_t item_size) {
    const size_t wanted = codec_begin_array(codec, key, *count);
    void *const room = wanted > 0 ? arena_allocate(codec->arena, wanted, item_size) : NULL;
    *count = room ? wanted : 0;
    return room && items ? memcpy(room, items, wanted * item_size) : room;
}

static void code_check_lists(JsonCodec *codec, Check *check) {
    Box *const boxes =
        begin_items(codec, "ignored", check->ignored, &check->ignored_count, sizeof *boxes);
    for (size_t i = 0; i < check->ignored_count; i++) {
        boxes[i] = code_box(codec, NULL, boxes[i]);
    }
    codec_end(codec);
    PixelOwner *const owners =
        begin_items(codec, "owners", check->owners, &check->owner_count, sizeof *owners);
    for (size_t i = 0; i < check->owner_count; i++) {
        codec_begin_object(codec, NULL);
        owners[i].name = codec_text(codec, "name", owners[i].name);
        owners[i].pixels = codec_count(codec, "pixels", owners[i].pixels, SIZE_MAX);
        codec_end(codec);
    }
    codec_end(codec);
    const char **const causes =
        begin_items(codec, "causes", check->causes, &check->cause_count, sizeof *causes);
    for (size_t i = 0; i < check->cause_count; i++) {
        causes[i] = codec_text(codec, NULL, causes[i]);
    }
    codec_end(codec);
    check->ignored = boxes;
    check->owners = owners;
    check->causes = causes;
}

static Check code_check(JsonCodec *codec, Check check) {
    codec_begin_object(codec, NULL);
    check.kind = (CheckKind)codec_choice(codec, "kind", check.kind, check_kind_names);
    check.outcome = (Outcome)codec_choice(codec, "outcome", check.outcome, outcome_names);
    check.subject = codec_text(codec, "subject", check.subject);
    check.frame = codec_count(codec, "frame", check.frame, SIZE_MAX);
    check.width = code_pixels(codec, "width", check.width);
    check.height = code_pixels(codec, "height", check.height);
    check.summary = codec_text_or_null(codec, "summary", check.summary);
    check.allowed = codec_count(codec, "allowed", check.allowed, SIZE_MAX);
    check.difference = code_difference(codec, check.difference);
    code_check_lists(codec, &check);
    codec_begin_object(codec, "pictures");
    check.expected_picture = codec_text_or_null(codec, "expected", check.expected_picture);
    check.actual_picture = codec_text_or_null(codec, "actual", check.actual_picture);
    check.difference_picture = codec_text_or_null(codec, "difference", check.difference_picture);
    codec_end(codec);
    codec_end(codec);
    return check;
}

// `scene` becomes a copy of `from`, or what is read, and is to be released. False if memory is
// short.
static bool code_scene(JsonCodec *codec, const SceneResult *from, SceneResult *scene) {
    *scene = (SceneResult){0};
    codec->arena = &scene->arena;
    codec_begin_object(codec, NULL);
    scene->name = codec_text(codec, "name", from->name);
    scene->path = codec_text(codec, "path", from->path);
    scene->index = codec_count(codec, "index", from->index, UINT32_MAX);
    scene->verdict = (Verdict)codec_choice(codec, "status", from->verdict, verdict_names);
    scene->status = (Status)codec_count(codec, "exit_status", from->status, STATUS_CANNOT_WRITE);
    status_raise(&scene->status, verdict_least_status(scene->verdict));
    scene->seconds = codec_decimal(codec, "seconds", from->seconds);
    scene->frame_count = codec_count(codec, "frames", from->frame_count, SIZE_MAX);
    scene->messages = codec_text_or_null(codec, "messages", from->messages);
    scene->picture = codec_text_or_null(codec, "picture", from->picture);

    // No room to spare, since a run may hold many thousands of results.
    const size_t count = codec_begin_array(codec, "checks", from->checks.count);
    scene->checks.items = count > 0 ? calloc(count, sizeof(Check)) : NULL;
    scene->checks.count = scene->checks.capacity = scene->checks.items ? count : 0;
    for (size_t i = 0; i < scene->checks.count; i++) {
        scene->checks.items[i] =
            code_check(codec, i < from->checks.count ? from->checks.items[i] : (Check){0});
    }
    codec_end(codec);

    codec_begin_object(codec, "commands");
    scene->rerun_command = codec_text_or_null(codec, "rerun", from->rerun_command);
    scene->accept_command = codec_text_or_null(codec, "accept", from->accept_command);
    codec_end(codec);
    codec_end(codec);
    return !scene->arena.failed && scene->checks.count == count;
}

// The fields that stand before the lists. The totals are not kept, since the lists give them.
static void code_summary(JsonCodec *codec, RunResult *run) {
    codec_count(codec, "version", FORMAT_VERSION, FORMAT_VERSION);
    run->version = codec_text(codec, "render_version", run->version);
    run->driver = codec_text_or_null(codec, "driver", run->driver);
    run->seconds = codec_decimal(codec, "seconds", run->seconds);
    run->status = (Status)codec_count(codec, "exit_status", run->status, STATUS_CANNOT_WRITE);
    codec_begin_object(codec, "shard");
    run->shard.count = codec_count(codec, "count", run->shard.count, SIZE_MAX);
    run->shard.index = codec_count(codec, "number", run->shard.index + 1, run->shard.count) - 1;
    run->shard.run = codec_hex(codec, "run", run->shard.run, "", 16);
    codec_end(codec);
    codec_begin_object(codec, "totals");
    codec_count(codec, "scenes", run->scenes.count, SIZE_MAX);
    codec_count(codec, "passed", run->scenes.count - run_result_failures(run), SIZE_MAX);
    codec_count(codec, "failed", run_result_failures(run), SIZE_MAX);
    codec_count(codec, "updated", run_result_count(run, VERDICT_UPDATED), SIZE_MAX);
    codec_count(codec, "errors", run_result_count(run, VERDICT_ERROR), SIZE_MAX);
    codec_count(codec, "orphans", run->orphans.count, SIZE_MAX);
    codec_end(codec);
}

static void write_scene(JsonCodec *codec, const SceneResult *scene) {
    SceneResult copy;
    codec->out->failed |= !code_scene(codec, scene, &copy);
    scene_result_release(&copy);
}

static void write_run(RunResult run, bool keeps_bytes, ReportStream *stream) {
    JsonCodec codec = {.keeps_bytes = keeps_bytes, .out = &stream->text};
    codec_begin_object(&codec, NULL);
    code_summary(&codec, &run);
    codec_begin_array(&codec, "scenes", run.scenes.count);
    for (size_t i = 0; i < run.scenes.count; i++) {
        write_scene(&codec, &run.scenes.items[i]);
        report_stream_flush(stream);
    }
    codec_end(&codec);
    codec_begin_array(&codec, "orphans", run.orphans.count);
    for (size_t i = 0; i < run.orphans.count; i++) {
        codec_text(&codec, NULL, run.orphans.items[i]);
    }
    codec_end(&codec);
    codec_end(&codec);
    buffer_append_text(&stream->text, "\n");
}

void report_as_json(const RunResult *run, ReportStream *stream) {
    write_run(*run, false, stream);
}

void run_result_serialize(const RunResult *run, ReportStream *stream) {
    write_run(*run, true, stream);
}

void scene_result_serialize(const SceneResult *scene, Buffer *out) {
    write_scene(&(JsonCodec){.keeps_bytes = true, .out = out}, scene);
}

static bool read_run(JsonCodec *codec, RunResult *run) {
    codec_begin_object(codec, NULL);
    code_summary(codec, run);
    const size_t orphans = codec_begin_array(codec, "orphans", 0);
    bool has_memory = ARRAY_RESERVE(&run->orphans, orphans);
    while (has_memory && run->orphans.count < orphans) {
        char *const path = strdup(codec_text(codec, NULL, NULL));
        run->orphans.items[run->orphans.count++] = path;
        has_memory = path != NULL;
    }
    codec_end(codec);
    const size_t scenes = codec_begin_array(codec, "scenes", 0);
    has_memory = has_memory && !run->arena.failed && ARRAY_RESERVE(&run->scenes, scenes);
    while (has_memory && run->scenes.count < scenes) {
        SceneResult *const scene = &run->scenes.items[run->scenes.count++];
        has_memory = code_scene(codec, &(SceneResult){0}, scene);
        status_raise(&run->status, scene->status);
    }
    return (has_memory || FAIL_OUT_OF_MEMORY(codec->error)) && !codec->failed &&
           (run->shard.index < run->shard.count ||
            FAIL(codec->error, "its shard's \"number\" is 0, but shards count from 1"));
}

static bool check_format(const json_t *root, Error *error) {
    const json_t *const format = json_object_get(root, "version");
    const char *const program = json_string_value(json_object_get(root, "render_version"));
    if (!json_is_integer(format) || !program) {
        return FAIL(error, "it is not a report that --json wrote");
    }
    if (json_integer_value(format) != FORMAT_VERSION) {
        return FAIL(error, "its format is version %lld, and this program reads version %d",
                    (long long)json_integer_value(format), FORMAT_VERSION);
    }
    return json_object_get(root, "shard") ||
           FAIL(error, "it does not say which shard it is (render %s wrote it); run it again",
                program);
}

static json_t *parse(const char *text, size_t length, Error *error) {
    json_error_t problem;
    json_t *const root = json_loadb(text, length, 0, &problem);
    if (!root && json_error_code(&problem) == json_error_out_of_memory) {
        (void)FAIL_OUT_OF_MEMORY(error);
    } else if (!root) {
        error_format(error, "it is not valid JSON: at line %d, %s", problem.line, problem.text);
    }
    return root;
}

bool run_result_load(const char *path, bool keeps_bytes, RunResult *run, Error *error) {
    *run = (RunResult){0};
    Buffer text = {0};
    json_t *const root = file_read_or_pipe(path, MAX_FILE_SIZE, &text, error)
                             ? parse(buffer_text(&text), text.length, error)
                             : NULL;
    buffer_release(&text);
    JsonCodec codec = {
        .keeps_bytes = keeps_bytes, .root = root, .arena = &run->arena, .error = error};
    const bool loaded = root && check_format(root, error) && read_run(&codec, run);
    json_decref(root);
    return loaded;
}

bool scene_result_deserialize(const char *json, size_t length, SceneResult *scene, Error *error) {
    *scene = (SceneResult){0};
    json_t *const root = parse(json, length, error);
    JsonCodec codec = {.keeps_bytes = true, .root = root, .error = error};
    const bool loaded =
        root && (code_scene(&codec, &(SceneResult){0}, scene) || FAIL_OUT_OF_MEMORY(error));
    json_decref(root);
    return loaded && !codec.failed;
}
