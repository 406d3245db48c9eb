#include "run/compare.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "image/decode.h"
#include "run/batch.h"
#include "run/compare_list.h"
#include "run/destination.h"
#include "verify/frame_checks.h"

typedef struct {
    const RunSpec *spec;
} Comparison;

// The [test] that holds for one picture.
typedef struct {
    SceneFile *file;
    Scene scene; // only its `test` counts
} Rules;

// Adds FOLDER/STARTSUFFIX if it exists, where START is the first `length` bytes of `picture`.
static void add_if_there(const char *folder, const char *picture, size_t length, const char *suffix,
                         Names *files, Arena *arena) {
    const char *const name = arena_printf(arena, "%.*s%s", (int)length, picture, suffix);
    const char *const path = name ? arena_adopt(arena, path_join(folder, name)) : NULL;
    arena->failed |= path && file_exists(path) && !ARRAY_PUSH(files, path);
}

// For a/b.png they are test.ini, a/test.ini, a/b.test.ini and a/b.png.test.ini, in that order.
static void list_rule_files(const char *folder, const char *picture, Names *files, Arena *arena) {
    const size_t length = strlen(picture);
    for (size_t i = 0; i < length; i++) {
        if (i == 0 || picture[i - 1] == '/') {
            add_if_there(folder, picture, i, "test.ini", files, arena);
        }
    }
    const size_t stem = (size_t)(strrchr(picture, '.') - picture);
    add_if_there(folder, picture, stem, OWN_RULES_SUFFIX, files, arena);
    add_if_there(folder, picture, length, OWN_RULES_SUFFIX, files, arena);
}

static void refuse_keys_of_scenes(const Test *test, Diagnostics *diagnostics) {
    static const char *const keys[] = {"same_as", "differs_from", "frames"};
    for (size_t i = 0; test->section && i < COUNT_OF(keys); i++) {
        if (section_has(test->section, keys[i])) {
            diagnostics_error(diagnostics, section_where(test->section, keys[i]),
                              "'%s' is for scenes; a picture's [test] takes tolerance, outliers, "
                              "edges and ignore",
                              keys[i]);
        }
    }
}

// Reads the test.ini files of `picture`, a path inside the folders or "", and then -D.
static bool rules_read(const RunSpec *spec, const char *picture, Rules *rules,
                       Diagnostics *diagnostics) {
    Names files = {0};
    Arena arena = {0};
    if (*picture) {
        list_rule_files(spec->inputs.items[0], picture, &files, &arena);
    }
    if (arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
    const SceneRequest overrides = spec_scene_request(spec, NULL);
    rules->file = scene_file_read_tests(files.items, files.count, &overrides, diagnostics);
    if (rules->file && scene_file_frame(rules->file, 0, &rules->scene, diagnostics)) {
        refuse_keys_of_scenes(&rules->scene.test, diagnostics);
    }
    free(files.items);
    arena_release(&arena);
    return diagnostics->error_count == 0;
}

static void rules_release(Rules *rules) {
    scene_release(&rules->scene);
    scene_file_destroy(rules->file);
}

// The checks of a drawn frame, on a picture that is read instead.
static void check_picture(const RunSpec *spec, Golden golden, bool is_in_folder,
                          SceneResult *result, Diagnostics *diagnostics) {
    FrameChecks checks = frame_checks_begin(result, 0, spec->report);
    Buffer file = {0};
    Image picture = {0};
    Error error;
    if (is_in_folder && !file_exists(result->path) && file_exists(golden.path)) {
        frame_checks_add(&checks, golden_lacks_picture(&golden, result->path, &checks.arena), NULL);
    } else if (file_read(result->path, IMAGE_MAX_FILE_SIZE, &file, &error) &&
               image_decode_still(&file, &picture, &error)) {
        golden.picture_file = &file;
        frame_checks_golden(&checks, &golden, &picture);
        frame_checks_show_file(&checks, &file);
    } else {
        diagnostics_error(diagnostics, (Location){result->path, 0}, "cannot read '%s': %s",
                          result->path, error.message);
    }
    frame_checks_finish(&checks, result, diagnostics);
    frame_checks_release(&checks);
    image_release(&picture);
    buffer_release(&file);
}

// A golden that is named on the command line is an input, so it is an error if it cannot be read.
static void report_on_two_files(const RunSpec *spec, const Check *check, Diagnostics *diagnostics) {
    const Destination destination = destination_choose(spec, false);
    if (check->outcome == OUTCOME_MISSING || check->outcome == OUTCOME_UNREADABLE) {
        diagnostics_error(diagnostics, (Location){check->subject, 0}, "%s", check->summary);
    } else if (check->outcome == OUTCOME_WRONG_SIZE && spec->output) {
        diagnostics_warn(diagnostics, (Location){spec->output, 0},
                         "it is not written: pictures of two sizes have no difference");
    } else if (spec->output &&
               (destination.format != FORMAT_PNG || destination_is_misnamed(destination))) {
        diagnostics_warn(diagnostics, (Location){spec->output, 0},
                         "the difference is a PNG, whatever its name");
    }
}

// The life of a worker process.
static void serve(void *context, BatchWorker *worker) {
    const RunSpec *const spec = ((const Comparison *)context)->spec;
    SceneResult result;
    for (const JobEntry *entry; (entry = batch_next(worker, &result));) {
        const char *const file = compare_pair_file(entry);
        char *const path = compare_golden_path(spec, entry);
        Diagnostics diagnostics = {0};
        Rules rules = {0};
        result.frame_count = 1;
        if (!path) {
            diagnostics_out_of_memory(&diagnostics);
        } else if (rules_read(spec, file, &rules, &diagnostics)) {
            const Golden golden = {.path = path,
                                   .test = &rules.scene.test,
                                   .update = spec->update,
                                   .difference_path = spec->output};
            check_picture(spec, golden, *file != '\0', &result, &diagnostics);
        }
        if (!*file && result.checks.count > 0) {
            report_on_two_files(spec, result.checks.items, &diagnostics);
        }
        batch_submit(worker, &result, &diagnostics);
        rules_release(&rules);
        free(path);
    }
}

// A bad override is reported once, rather than for every picture.
static bool check_overrides(const RunSpec *spec, const RunListener *listener) {
    for (size_t i = 0; i < spec->overrides.count; i++) {
        if (strncasecmp(spec->overrides.items[i], "test.", strlen("test.")) != 0) {
            listener_error(listener,
                           "--compare takes only test.tolerance, test.outliers, "
                           "test.edges and test.ignore, not '%s'",
                           spec->overrides.items[i]);
            return false;
        }
    }
    Rules rules = {0};
    Diagnostics diagnostics = {0};
    const bool valid = rules_read(spec, "", &rules, &diagnostics);
    listener_diagnostics(listener, spec->verbosity, &diagnostics);
    diagnostics_release(&diagnostics);
    rules_release(&rules);
    return valid;
}

Status run_compare(const RunSpec *spec, const RunListener *listener) {
    assert(spec->inputs.count == 2);
    if (!check_overrides(spec, listener)) {
        return STATUS_BAD_INPUT;
    }
    JobList list = {0};
    RunResult run = {0};
    Error error;
    Status status = STATUS_BAD_INPUT;
    if (compare_list_pairs(spec, listener, &list, &error)) {
        const Batch batch = {spec, listener, &list, SIZE_MAX, &(Comparison){spec}, serve};
        status = batch_run(&batch, &run);
    } else {
        listener_error(listener, "%s", error.message);
    }
    run_result_release(&run);
    job_list_release(&list);
    return status;
}
