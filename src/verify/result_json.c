// Reads back what report_json.c writes. The file may be anyone's, so every field is checked.
#include "verify/result_json.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "verify/wording.h"

static const size_t MAX_FILE_SIZE = (size_t)1 << 30;

// Once a field is wrong, `failed` stays set and the first error is kept.
typedef struct {
    JsonText encoding;
    Arena *arena;
    bool failed;
    Error *error;
} Reader;

static void expect(Reader *reader, bool holds, const char *key, const char *wanted) {
    if (!holds && !reader->failed) {
        reader->failed = true;
        error_format(reader->error, "the field \"%s\" is missing, or is not %s", key, wanted);
    }
}

static json_t *get_array(Reader *reader, const json_t *object, const char *key) {
    json_t *const value = json_object_get(object, key);
    expect(reader, json_is_array(value), key, "an array");
    return value;
}

static size_t get_count(Reader *reader, const json_t *object, const char *key, size_t most) {
    const json_t *const value = json_object_get(object, key);
    const json_int_t count = json_integer_value(value);
    const bool valid = json_is_integer(value) && count >= 0 && (size_t)count <= most;
    expect(reader, valid, key, "a whole number in its range");
    return valid ? (size_t)count : 0;
}

static uint32_t get_coordinate(Reader *reader, const json_t *object, const char *key) {
    return (uint32_t)get_count(reader, object, key, IMAGE_MAX_SIDE);
}

static double get_decimal(Reader *reader, const json_t *object, const char *key) {
    const json_t *const value = json_object_get(object, key);
    const double number = json_number_value(value);
    expect(reader, json_is_number(value) && number >= 0 && number < 1e9, key,
           "a number in its range");
    return number;
}

static const char *text_of(Reader *reader, const json_t *value, const char *key) {
    expect(reader, json_is_string(value), key, "a string");
    const char *const utf8 = json_string_value(value);
    char *const text = utf8 ? arena_text(reader->arena, utf8, strlen(utf8)) : NULL;
    if (text && reader->encoding == JSON_TEXT_BYTES) {
        // In UTF-8, the characters from 128 to 255 take two bytes.
        char *end = text;
        for (const uint8_t *at = (const uint8_t *)utf8; *at; at += *at < 0x80 ? 1 : 2) {
            *end++ = (char)(*at < 0x80 ? *at : at[0] << 6 | (at[1] & 0x3f));
        }
        *end = '\0';
    }
    return text ? text : "";
}

static const char *get_text(Reader *reader, const json_t *object, const char *key) {
    return text_of(reader, json_object_get(object, key), key);
}

static const char *get_text_or_null(Reader *reader, const json_t *object, const char *key) {
    return json_is_null(json_object_get(object, key)) ? NULL : get_text(reader, object, key);
}

// The index of the value in `names`, which ends with NULL.
static size_t get_choice(Reader *reader, const json_t *object, const char *key,
                         const char *const *names) {
    const char *const word = json_string_value(json_object_get(object, key));
    for (size_t i = 0; word && names[i]; i++) {
        if (strcmp(word, names[i]) == 0) {
            return i;
        }
    }
    expect(reader, false, key, "a word that this version knows");
    return 0;
}

static uint64_t get_hexadecimal(Reader *reader, const json_t *object, const char *key) {
    const char *const text = json_string_value(json_object_get(object, key));
    const char *const digits = text ? text + (*text == '#') : "";
    char *end = NULL;
    const uint64_t number = strtoull(digits, &end, 16);
    expect(reader, end > digits && *end == '\0', key, "hexadecimal");
    return number;
}

static Pixel get_color(Reader *reader, const json_t *object, const char *key) {
    const uint64_t rgba = get_hexadecimal(reader, object, key);
    return (Pixel){(uint8_t)(rgba >> 24), (uint8_t)(rgba >> 16), (uint8_t)(rgba >> 8),
                   (uint8_t)rgba};
}

static Box read_box(Reader *reader, const json_t *box) {
    return (Box){get_coordinate(reader, box, "x"), get_coordinate(reader, box, "y"),
                 get_coordinate(reader, box, "width"), get_coordinate(reader, box, "height")};
}

static Difference read_difference(Reader *reader, const json_t *difference) {
    if (json_is_null(difference)) {
        return (Difference){0};
    }
    const json_t *const worst = json_object_get(difference, "worst");
    return (Difference){
        .count = get_count(reader, difference, "pixels", SIZE_MAX),
        .edge_count = get_count(reader, difference, "edge_pixels", SIZE_MAX),
        .box = read_box(reader, json_object_get(difference, "box")),
        .mean = get_decimal(reader, difference, "mean"),
        .largest = (uint8_t)get_count(reader, difference, "largest", UINT8_MAX),
        .worst_x = get_coordinate(reader, worst, "x"),
        .worst_y = get_coordinate(reader, worst, "y"),
        .worst_expected = get_color(reader, worst, "expected"),
        .worst_actual = get_color(reader, worst, "actual"),
        .alpha_only = json_is_true(json_object_get(difference, "alpha_only")),
    };
}

// Room for the array's items. `count` becomes 0 if there is none.
static void *allocate_items(Reader *reader, const json_t *array, size_t item_size, size_t *count) {
    const size_t size = json_array_size(array);
    void *const items = size > 0 ? arena_allocate(reader->arena, size, item_size) : NULL;
    *count = items ? size : 0;
    return items;
}

static void read_check_lists(Reader *reader, const json_t *object, Check *check) {
    const json_t *array = get_array(reader, object, "ignored");
    Box *const ignored = allocate_items(reader, array, sizeof *ignored, &check->ignored_count);
    for (size_t i = 0; i < check->ignored_count; i++) {
        ignored[i] = read_box(reader, json_array_get(array, i));
    }
    array = get_array(reader, object, "owners");
    PixelOwner *const owners = allocate_items(reader, array, sizeof *owners, &check->owner_count);
    for (size_t i = 0; i < check->owner_count; i++) {
        const json_t *const owner = json_array_get(array, i);
        owners[i] = (PixelOwner){get_text(reader, owner, "name"),
                                 get_count(reader, owner, "pixels", SIZE_MAX)};
    }
    array = get_array(reader, object, "causes");
    const char **const causes = allocate_items(reader, array, sizeof *causes, &check->cause_count);
    for (size_t i = 0; i < check->cause_count; i++) {
        causes[i] = text_of(reader, json_array_get(array, i), "causes");
    }
    check->ignored = ignored;
    check->owners = owners;
    check->causes = causes;
}

static Check read_check(Reader *reader, const json_t *object) {
    const json_t *const pictures = json_object_get(object, "pictures");
    Check check = {
        .kind = (CheckKind)get_choice(reader, object, "kind", check_kind_names),
        .outcome = (Outcome)get_choice(reader, object, "outcome", outcome_names),
        .subject = get_text(reader, object, "subject"),
        .frame = get_count(reader, object, "frame", SIZE_MAX),
        .width = get_coordinate(reader, object, "width"),
        .height = get_coordinate(reader, object, "height"),
        .summary = get_text_or_null(reader, object, "summary"),
        .difference = read_difference(reader, json_object_get(object, "difference")),
        .allowed = get_count(reader, object, "allowed", SIZE_MAX),
        .expected_picture = get_text_or_null(reader, pictures, "expected"),
        .actual_picture = get_text_or_null(reader, pictures, "actual"),
        .difference_picture = get_text_or_null(reader, pictures, "difference"),
    };
    read_check_lists(reader, object, &check);
    return check;
}

static bool read_scene(const json_t *object, JsonText encoding, SceneResult *scene, Error *error) {
    *scene = (SceneResult){0};
    Reader reader = {.encoding = encoding, .arena = &scene->arena, .error = error};
    scene->name = get_text(&reader, object, "name");
    scene->path = get_text(&reader, object, "path");
    scene->index = get_count(&reader, object, "index", UINT32_MAX);
    scene->verdict = (Verdict)get_choice(&reader, object, "status", verdict_names);
    scene->status = (Status)get_count(&reader, object, "exit_status", STATUS_CANNOT_WRITE);
    status_raise(&scene->status, verdict_least_status(scene->verdict));
    scene->seconds = get_decimal(&reader, object, "seconds");
    scene->frame_count = get_count(&reader, object, "frames", SIZE_MAX);
    scene->messages = get_text_or_null(&reader, object, "messages");
    scene->picture = get_text_or_null(&reader, object, "picture");
    const json_t *const commands = json_object_get(object, "commands");
    scene->rerun_command = get_text_or_null(&reader, commands, "rerun");
    scene->accept_command = get_text_or_null(&reader, commands, "accept");

    // No room to spare, since a run may hold many thousands of results.
    const json_t *const checks = get_array(&reader, object, "checks");
    const size_t count = json_array_size(checks);
    scene->checks.items = count > 0 ? calloc(count, sizeof(Check)) : NULL;
    scene->checks.count = scene->checks.capacity = scene->checks.items ? count : 0;
    for (size_t i = 0; i < scene->checks.count; i++) {
        scene->checks.items[i] = read_check(&reader, json_array_get(checks, i));
    }
    if (scene->arena.failed || scene->checks.count < count) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    return !reader.failed;
}

static bool check_format(const json_t *object, Error *error) {
    const json_t *const format = json_object_get(object, "version");
    const char *const program = json_string_value(json_object_get(object, "render_version"));
    if (!json_is_integer(format) || !program) {
        return FAIL(error, "it is not a report that --json wrote");
    }
    if (json_integer_value(format) != JSON_FORMAT_VERSION) {
        return FAIL(error, "its format is version %lld, and this program reads version %d",
                    (long long)json_integer_value(format), JSON_FORMAT_VERSION);
    }
    return json_object_get(object, "shard") ||
           FAIL(error, "it does not say which shard it is (render %s wrote it); run it again",
                program);
}

static Shard read_shard(Reader *reader, const json_t *shard) {
    const size_t count = get_count(reader, shard, "count", SIZE_MAX);
    const size_t number = get_count(reader, shard, "number", count);
    expect(reader, number > 0, "number", "a whole number in its range");
    return (Shard){number - 1, count, get_hexadecimal(reader, shard, "run")};
}

static bool read_scenes(const json_t *scenes, JsonText encoding, RunResult *run, Error *error) {
    if (!ARRAY_RESERVE(&run->scenes, json_array_size(scenes))) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < json_array_size(scenes); i++) {
        SceneResult *const scene = &run->scenes.items[run->scenes.count++];
        Error cause;
        if (!read_scene(json_array_get(scenes, i), encoding, scene, &cause)) {
            return FAIL(error, "in scenes[%zu], %s", i, cause.message);
        }
        status_raise(&run->status, scene->status);
    }
    return true;
}

static bool read_run(const json_t *object, JsonText encoding, RunResult *run, Error *error) {
    Reader reader = {.encoding = encoding, .arena = &run->arena, .error = error};
    run->version = get_text(&reader, object, "render_version");
    run->driver = get_text_or_null(&reader, object, "driver");
    run->seconds = get_decimal(&reader, object, "seconds");
    run->shard = read_shard(&reader, json_object_get(object, "shard"));
    run->status = (Status)get_count(&reader, object, "exit_status", STATUS_CANNOT_WRITE);
    const json_t *const scenes = get_array(&reader, object, "scenes");
    const json_t *const orphans = get_array(&reader, object, "orphans");
    bool has_memory = ARRAY_RESERVE(&run->orphans, json_array_size(orphans));
    for (size_t i = 0; has_memory && i < json_array_size(orphans); i++) {
        char *const path = strdup(text_of(&reader, json_array_get(orphans, i), "orphans"));
        run->orphans.items[run->orphans.count++] = path;
        has_memory = path != NULL;
    }
    if (!has_memory || run->arena.failed) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    return !reader.failed && read_scenes(scenes, encoding, run, error);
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

bool run_result_load(const char *path, JsonText encoding, RunResult *run, Error *error) {
    *run = (RunResult){0};
    Buffer text = {0};
    json_t *const root = file_read_or_pipe(path, MAX_FILE_SIZE, &text, error)
                             ? parse(buffer_text(&text), text.length, error)
                             : NULL;
    buffer_release(&text);
    const bool loaded = root && check_format(root, error) && read_run(root, encoding, run, error);
    json_decref(root);
    return loaded;
}

bool scene_result_deserialize(const char *json, size_t length, SceneResult *scene, Error *error) {
    *scene = (SceneResult){0};
    json_t *const root = parse(json, length, error);
    const bool loaded = root && read_scene(root, JSON_TEXT_BYTES, scene, error);
    json_decref(root);
    return loaded;
}
