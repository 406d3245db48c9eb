#include "run/preflight.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "run/reports.h"
#include "run/survey_plan.h"

static void note_golden(Preflight *preflight, const JobEntry *entry, size_t frame,
                        size_t frame_count) {
    const RunSpec *const spec = preflight->spec;
    char *const name = golden_file_name(entry->name, frame, frame_count);
    char *const path = golden_path(spec, entry->name, frame, frame_count);
    preflight->out_of_memory |=
        !name || !hash_map_put(&preflight->claims.files, hash_text((Hash){0}, name), 0);
    if (spec->update) {
        conflicts_note_write(&preflight->conflicts, path, entry->path);
    } else {
        inputs_add(&preflight->inputs, path, entry->path);
    }
    free(path);
    free(name);
}

static void note_outputs(Preflight *preflight, const JobEntry *entry, const Scene *first,
                         size_t frame_count) {
    const RunSpec *const spec = preflight->spec;
    const DestinationKind kind = preflight->destination.kind;
    for (size_t frame = 0; frame < frame_count && !preflight->conflicts.found; frame++) {
        if (frame_has_golden(spec, first, frame)) {
            note_golden(preflight, entry, frame, frame_count);
        }
        if (kind == DESTINATION_NUMBERED ? spec_takes_frame(spec, frame)
                                         : kind != DESTINATION_NONE && frame == 0) {
            char *const path = destination_path(preflight->destination, entry->name, frame);
            conflicts_note_write(&preflight->conflicts, path, entry->path);
            free(path);
        }
    }
}

static void note_scene(Preflight *preflight, JobEntry *entry, const SceneFile *file, bool sound) {
    Diagnostics ignored = {0};
    Scene first;
    sound = scene_file_frame(file, 0, &first, &ignored) && sound;
    entry->group = inputs_add_scene(&preflight->inputs, file, entry->path);
    if (preflight->spec->golden) {
        inputs_add_scene_at(&preflight->inputs, first.test.same_as, entry->path);
        inputs_add_scene_at(&preflight->inputs, first.test.differs_from, entry->path);
    }
    note_outputs(preflight, entry, &first, scene_file_frame_count(file));
    if (preflight->spec->plan && preflight->spec->mode == RUN_DRAW) {
        plan_choose_paths(preflight->spec, &first, &preflight->list, entry, &preflight->conflicts);
    }
    if (sound && !preflight->spec->one_frame) {
        preflight->out_of_memory |=
            !hash_map_put(&preflight->claims.scenes, hash_text((Hash){0}, entry->name), 0);
    }
    scene_release(&first);
    diagnostics_release(&ignored);
}

static void read_scene(Preflight *preflight, JobEntry *entry) {
    Diagnostics diagnostics = {0};
    const SceneRequest request = spec_scene_request(preflight->spec, entry->path);
    SceneFile *const file = scene_file_read(&request, &diagnostics);
    if (file) {
        note_scene(preflight, entry, file, diagnostics.error_count == 0);
    } else {
        inputs_add(&preflight->inputs, entry->path, entry->path);
    }
    if (preflight->list.selected.count == 1 || strcmp(entry->path, "-") == 0 ||
        !file_is_regular(entry->path)) {
        entry->diagnostics =
            arena_copy(&preflight->list.arena, &diagnostics, 1, sizeof diagnostics);
        preflight->out_of_memory |= !entry->diagnostics;
    }
    if (entry->diagnostics) {
        entry->file = file;
    } else {
        scene_file_destroy(file);
        diagnostics_release(&diagnostics);
    }
}

// Across all shards, since each would otherwise see only one of the two.
static bool names_are_distinct(const JobList *list, Error *error) {
    const JobEntry *const *const pair = list->namesakes;
    return !pair[0] ||
           FAIL(error,
                "%s and %s are both called '%s', so they would use the same file, %s.png; %s",
                pair[0]->path, pair[1]->path, pair[0]->name, pair[0]->name,
                path_has_extension(pair[0]->path, ".ini") &&
                        path_has_extension(pair[1]->path, ".ini")
                    ? "name the folder that holds both"
                    : "rename one, or give each a run and a folder of its own");
}

// An override that is wrong in itself would otherwise be reported once for every scene.
static bool check_options(const Preflight *preflight, const RunListener *listener) {
    const RunSpec *const spec = preflight->spec;
    Diagnostics diagnostics = {0};
    const SceneRequest request = spec_scene_request(spec, NULL);
    const bool sound = scene_request_check(&request, &diagnostics);
    if (sound && destination_is_misnamed(preflight->destination)) {
        diagnostics_warn(&diagnostics, (Location){spec->output, 0},
                         "the output is PNG, whatever its name; the other formats are .jpg, .gif, "
                         ".mp4, .webm and .pfm");
    }
    if (spec->golden && file_is_regular(spec->golden)) {
        diagnostics_warn(&diagnostics, (Location){spec->golden, 0},
                         "this is a file, and --golden takes the folder that holds the goldens; "
                         "--compare takes two pictures");
    }
    listener_diagnostics(listener, spec->verbosity, &diagnostics);
    diagnostics_release(&diagnostics);
    return sound;
}

static bool has_no_conflict(const Preflight *preflight, Error *error) {
    return (!preflight->conflicts.found || FAIL(error, "%s", preflight->conflicts.error.message)) &&
           (!(preflight->out_of_memory || preflight->inputs.files.arena.failed) ||
            FAIL_OUT_OF_MEMORY(error));
}

bool preflight_finish(Preflight *preflight, Error *error) {
    // Loading is slow, and only a file that is replaced or watched makes it matter.
    if (preflight->conflicts.overwrites || preflight->spec->watch) {
        inputs_add_model_files(&preflight->inputs);
    }
    return has_no_conflict(preflight, error);
}

static bool check_paths(Preflight *preflight, Error *error) {
    const RunSpec *const spec = preflight->spec;
    const JobList *const list = &preflight->list;
    if ((spec->golden || spec->plan || preflight->destination.kind == DESTINATION_FOLDER) &&
        !names_are_distinct(list, error)) {
        return false;
    }
    reports_note_paths(spec, &preflight->conflicts);
    // A report is written even if its scene fails, so one that is in the way must be found now.
    const bool can_put_off =
        list->selected.count == 1 && preflight->conflicts.writes.count == 0 && !spec->watch;
    for (size_t i = 0; i < list->selected.count; i++) {
        read_scene(preflight, list->selected.items[i]);
    }
    return can_put_off ? has_no_conflict(preflight, error) : preflight_finish(preflight, error);
}

bool preflight_run(Preflight *preflight, const RunSpec *spec, const RunListener *listener) {
    *preflight = (Preflight){.spec = spec, .inputs = {&preflight->assets, &preflight->conflicts}};
    assets_init(&preflight->assets);
    Error error;
    const bool found = job_list_find_scenes(&preflight->list, spec, &error);
    preflight->destination = destination_choose(spec, job_list_is_batch(&preflight->list));
    if (!check_options(preflight, listener)) {
        return false;
    }
    const bool can_start = found && check_paths(preflight, &error);
    if (!can_start) {
        listener_error(listener, "%s", error.message);
    }
    return can_start;
}

void preflight_release(Preflight *preflight) {
    inputs_release(&preflight->inputs);
    conflicts_release(&preflight->conflicts);
    assets_release(&preflight->assets);
    hash_map_release(&preflight->claims.files);
    hash_map_release(&preflight->claims.scenes);
    job_list_release(&preflight->list);
}
