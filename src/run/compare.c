#include "run/compare.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "image/decode.h"
#include "run/batch.h"
#include "run/compare_files.h"
#include "run/compare_list.h"
#include "run/compare_rules.h"
#include "verify/frame_checks.h"

typedef struct {
    const RunSpec *spec;
} Comparison;

// Where a drawn scene would be checked, a picture that is read takes its place.
static void check_picture(const RunSpec *spec, Golden golden, SceneResult *result,
                          Diagnostics *diagnostics) {
    FrameChecks checks = frame_checks_begin(result, 0, spec->report);
    Buffer file = {0};
    Image picture = {0};
    Error error;
    if (!file_exists(result->path) && file_exists(golden.path)) {
        frame_checks_add(&checks, golden_lacks_picture(&golden, result->path, &checks.arena), NULL);
    } else if (file_read(result->path, IMAGE_MAX_FILE_SIZE, &file, &error) &&
               image_decode_still(file.data, file.length, &picture, NULL, &error)) {
        golden.picture_file = &file;
        frame_checks_golden(&checks, &golden, &picture);
        frame_checks_show_file(&checks, &file);
    } else {
        diagnostics_error(diagnostics, (Location){result->path, 0}, "cannot read the picture: %s",
                          error.message);
    }
    frame_checks_finish(&checks, result, diagnostics);
    frame_checks_release(&checks);
    image_release(&picture);
    buffer_release(&file);
}

// The life of a worker process.
static void serve(void *context, BatchWorker *worker) {
    const RunSpec *const spec = ((const Comparison *)context)->spec;
    SceneResult result;
    for (const JobEntry *entry; (entry = batch_next(worker, &result));) {
        const char *const file = compare_pair_file(entry);
        char *const path = path_join(spec->inputs.items[0], file);
        Diagnostics diagnostics = {0};
        Rules rules = {0};
        result.frame_count = 1;
        if (!path) {
            diagnostics_out_of_memory(&diagnostics);
        } else if (rules_read(spec, file, &rules, &diagnostics)) {
            const Golden golden = {.path = path, .test = &rules.scene.test, .update = spec->update};
            check_picture(spec, golden, &result, &diagnostics);
        }
        batch_submit(worker, &result, &diagnostics);
        rules_release(&rules);
        free(path);
    }
}

static Status compare_folders(const RunSpec *spec, const RunListener *listener) {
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

static bool check_overrides(const RunSpec *spec, Error *error) {
    static const char *const keys[] = {"test.tolerance", "test.outliers", "test.edges",
                                       "test.ignore"};
    for (size_t i = 0; i < spec->overrides.count; i++) {
        const char *const override = spec->overrides.items[i];
        bool known = false;
        for (size_t key = 0; key < COUNT_OF(keys); key++) {
            known |= strncasecmp(override, keys[key], strlen(keys[key])) == 0;
        }
        if (!known) {
            return FAIL(error,
                        "--compare takes only test.tolerance, test.outliers, test.edges and "
                        "test.ignore, not '%s'",
                        override);
        }
    }
    return true;
}

static bool check_options(const RunSpec *spec, bool of_folders, Error *error) {
    const char *const *const inputs = spec->inputs.items;
    if (!of_folders) {
        return !(spec->update || spec->only || spec->shard_count > 1) ||
               FAIL(error,
                    "--update, --only and --shard need --compare to be given two folders, "
                    "and neither '%s' nor '%s' is one",
                    inputs[0], inputs[1]);
    }
    if (file_is_regular(inputs[0]) || file_is_regular(inputs[1])) {
        return FAIL(error, "--compare takes two files or two folders, not one of each");
    }
    return !spec->output || FAIL(error, "-o writes the difference of two files; for two folders, "
                                        "--report DIR writes them all");
}

Status run_compare(const RunSpec *spec, const RunListener *listener) {
    assert(spec->inputs.count == 2);
    const bool of_folders =
        file_is_folder(spec->inputs.items[0]) || file_is_folder(spec->inputs.items[1]);
    Error error;
    if (!check_options(spec, of_folders, &error) || !check_overrides(spec, &error)) {
        listener_error(listener, "%s", error.message);
        return STATUS_BAD_INPUT;
    }
    // A bad override is reported here once, rather than for every picture.
    Rules rules;
    Diagnostics diagnostics = {0};
    const bool valid = rules_read(spec, NULL, &rules, &diagnostics);
    listener_diagnostics(listener, spec->verbosity, &diagnostics);
    diagnostics_release(&diagnostics);
    Status status = STATUS_BAD_INPUT;
    if (valid) {
        status = of_folders ? compare_folders(spec, listener)
                            : compare_files(spec, listener, &rules.scene.test);
    }
    rules_release(&rules);
    return status;
}
