#include "run/merge.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/output_file.h"
#include "base/path.h"
#include "image/decode.h"
#include "run/reports.h"
#include "verify/report_files.h"
#include "verify/result_json.h"
#include "verify/shards.h"

typedef struct {
    const char *name; // inside the report
    const char *source;
} PictureCopy;

typedef struct {
    const RunSpec *spec;
    ARRAY(ShardResult) shards;
    ARRAY(PictureCopy) copies; // to be made only once every input has been accepted
    Diagnostics warnings;
    Arena arena;
} Merge;

static bool check_paths(const RunSpec *spec, Error *error) {
    PathConflicts conflicts = {0};
    reports_note_paths(spec, &conflicts);
    for (size_t i = 0; i < spec->inputs.count; i++) {
        conflicts_note_read(&conflicts, spec->inputs.items[i], "--merge");
    }
    const bool clear = !conflicts.found || FAIL(error, "%s", conflicts.error.message);
    conflicts_release(&conflicts);
    return clear;
}

// Only a name that this program could have given, so that it leads nowhere else.
static bool is_picture_name(const char *name) {
    return path_folder_length(name) == strlen(REPORT_PICTURES) &&
           strncmp(name, REPORT_PICTURES, strlen(REPORT_PICTURES)) == 0 &&
           (path_has_extension(name, ".png") || path_has_extension(name, ".jpg"));
}

// `folder` is resolved. A picture that is wanted but not there is left out: `name` becomes NULL.
static bool find_picture(Merge *merge, const char *json, const char *folder, const char **name,
                         Error *error) {
    if (*name && !is_picture_name(*name)) {
        return FAIL(error, "'%s' is not a picture inside the report's folder " REPORT_PICTURES,
                    *name);
    }
    if (!*name || !merge->spec->report) {
        return true;
    }
    const char *const path = arena_adopt(&merge->arena, path_join(folder, *name));
    const char *const source = path ? arena_adopt(&merge->arena, path_resolve(path)) : NULL;
    if (!source) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    if (strcmp(source, path) != 0) {
        return FAIL(error, "'%s' leads through a link, which could leave the report's folder",
                    *name);
    }
    if (!file_is_regular(source)) {
        diagnostics_warn(&merge->warnings, (Location){json, 0},
                         "some of its pictures are not beside it, and are left out; write each "
                         "shard's --json file into its --report folder");
        *name = NULL;
        return true;
    }
    return ARRAY_PUSH(&merge->copies, (PictureCopy){*name, source}) || FAIL_OUT_OF_MEMORY(error);
}

static bool find_pictures(Merge *merge, ShardResult *shard, Error *error) {
    const char *const beside = arena_adopt(&merge->arena, path_beside(shard->file, "."));
    const char *const folder = beside ? arena_adopt(&merge->arena, path_resolve(beside)) : NULL;
    bool found = folder || FAIL_OUT_OF_MEMORY(error);
    for (size_t i = 0; found && i < shard->run.scenes.count; i++) {
        SceneResult *const scene = &shard->run.scenes.items[i];
        found = find_picture(merge, shard->file, folder, &scene->picture, error);
        for (size_t n = 0; found && n < scene->checks.count; n++) {
            Check *const check = &scene->checks.items[n];
            found = find_picture(merge, shard->file, folder, &check->expected_picture, error) &&
                    find_picture(merge, shard->file, folder, &check->actual_picture, error) &&
                    find_picture(merge, shard->file, folder, &check->difference_picture, error);
        }
    }
    return found;
}

static bool load_shards(Merge *merge, Error *error) {
    const Names files = merge->spec->inputs;
    if (!ARRAY_RESERVE(&merge->shards, files.count)) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < files.count; i++) {
        ShardResult *const shard = &merge->shards.items[merge->shards.count++];
        shard->file = files.items[i];
        Error cause;
        if (!run_result_load(shard->file, false, &shard->run, &cause) ||
            !find_pictures(merge, shard, &cause)) {
            return FAIL(error, "cannot merge '%s': %s", shard->file, cause.message);
        }
        if (shard->run.status != STATUS_FINE && run_result_failures(&shard->run) == 0) {
            diagnostics_warn(&merge->warnings, (Location){shard->file, 0},
                             "its run failed, but not in any scene; see that run's log");
        }
    }
    return true;
}

static bool copy_picture(PictureCopy copy, const char *report, Error *error) {
    char *const path = path_join(report, copy.name);
    char *const target = path ? path_resolve(path) : NULL;
    Buffer content = {0};
    Error cause;
    bool copied = target || FAIL_OUT_OF_MEMORY(error);
    // Shards may have written to the report's own folder.
    if (copied && strcmp(target, copy.source) != 0) {
        copied = (file_read(copy.source, IMAGE_MAX_FILE_SIZE, &content, &cause) ||
                  FAIL(error, "cannot copy '%s': %s", copy.source, cause.message)) &&
                 output_write_whole(path, content.data, content.length, OUTPUT_MAKE_FOLDERS, error);
    }
    buffer_release(&content);
    free(target);
    free(path);
    return copied;
}

static Status finish(const Merge *merge, const RunListener *listener, RunResult *whole) {
    const RunSpec *const spec = merge->spec;
    listener_diagnostics(listener, spec->verbosity, &merge->warnings);
    listener->started(listener->context, true);
    for (size_t i = 0; i < whole->scenes.count; i++) {
        const SceneResult *const scene = &whole->scenes.items[i];
        if (scene->messages &&
            (spec->verbosity != VERBOSITY_QUIET || scene->verdict == VERDICT_ERROR)) {
            listener->message(listener->context, scene->messages);
        }
        listener->result(listener->context, scene);
    }
    for (size_t i = 0; i < merge->copies.count; i++) {
        Error error;
        if (!copy_picture(merge->copies.items[i], spec->report, &error)) {
            listener_error(listener, "%s", error.message);
            status_raise(&whole->status, status_of_failed_write(&error));
            break;
        }
    }
    return reports_finish_run(spec, listener, whole);
}

Status run_merge(const RunSpec *spec, const RunListener *listener) {
    Merge merge = {.spec = spec};
    RunResult whole = {0};
    Error error;
    Status status = STATUS_BAD_INPUT;
    if (check_paths(spec, &error) && load_shards(&merge, &error) &&
        shards_merge(merge.shards.items, merge.shards.count, &whole, &error)) {
        status = finish(&merge, listener, &whole);
    } else {
        listener_error(listener, "%s", error.message);
    }
    run_result_release(&whole);
    for (size_t i = 0; i < merge.shards.count; i++) {
        run_result_release(&merge.shards.items[i].run);
    }
    free(merge.shards.items);
    free(merge.copies.items);
    diagnostics_release(&merge.warnings);
    arena_release(&merge.arena);
    return status;
}
