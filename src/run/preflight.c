#include "run/preflight.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "run/reports.h"
#include "stage/meshes.h"

// True the first time.
static bool note_input(Preflight *preflight, const char *path, const char *user) {
    const Hash key = hash_text((Hash){0}, path);
    if (hash_map_get(&preflight->seen, key, NULL)) {
        return false;
    }
    preflight->out_of_memory |= !hash_map_put(&preflight->seen, key, 0);
    conflicts_note_read(&preflight->conflicts, path, user);
    return true;
}

static void note_frame_inputs(Preflight *preflight, const Scene *scene, const char *user) {
    for (size_t i = 0; i < scene->texture_count; i++) {
        if (scene->textures[i].file) {
            note_input(preflight, scene->textures[i].file, user);
        }
    }
    for (size_t i = 0; i < scene->object_count; i++) {
        const char *const file = scene->objects[i].shape.file;
        if (file && note_input(preflight, file, user)) {
            const ModelUse use = {arena_printf(&preflight->list.arena, "%s", file), user,
                                  !scene->objects[i].texture.given};
            preflight->out_of_memory |= !use.path || !ARRAY_PUSH(&preflight->models, use);
        }
    }
}

static void note_inputs(Preflight *preflight, const SceneFile *file, const char *user) {
    for (size_t i = 0; scene_file_source(file, i); i++) {
        note_input(preflight, scene_file_source(file, i), user);
    }
    const size_t frames = scene_file_has_sequence(file) ? scene_file_frame_count(file) : 1;
    Diagnostics ignored = {0};
    for (size_t frame = 0; frame < frames; frame++) {
        Scene scene;
        scene_file_frame(file, frame, &scene, &ignored);
        note_frame_inputs(preflight, &scene, user);
        scene_release(&scene);
    }
    diagnostics_release(&ignored);
}

static void note_other_scene(Preflight *preflight, const char *path, const char *user) {
    Diagnostics ignored = {0};
    SceneFile *const file = path && file_is_regular(path)
                                ? scene_file_read(&(SceneRequest){.path = path}, &ignored)
                                : NULL;
    if (file) {
        note_inputs(preflight, file, user);
    }
    scene_file_destroy(file);
    diagnostics_release(&ignored);
}

static void note_golden(Preflight *preflight, const JobEntry *entry, size_t frame,
                        size_t frame_count) {
    const RunSpec *const spec = preflight->spec;
    char *const name = golden_file_name(entry->name, frame, frame_count);
    char *const path = golden_path(spec, entry->name, frame, frame_count);
    preflight->out_of_memory |=
        !name || !hash_map_put(&preflight->claims.files, hash_text((Hash){0}, name), 0);
    (spec->update ? conflicts_note_write : conflicts_note_read)(&preflight->conflicts, path,
                                                                entry->path);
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

static void note_scene(Preflight *preflight, const JobEntry *entry, const SceneFile *file,
                       bool sound) {
    Diagnostics ignored = {0};
    Scene first;
    sound = scene_file_frame(file, 0, &first, &ignored) && sound;
    note_inputs(preflight, file, entry->path);
    if (preflight->spec->golden) {
        note_other_scene(preflight, first.test.same_as, entry->path);
        note_other_scene(preflight, first.test.differs_from, entry->path);
    }
    note_outputs(preflight, entry, &first, scene_file_frame_count(file));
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

// Only a model itself can tell which files it needs, and that matters only if a file is replaced.
static void note_model_files(Preflight *preflight) {
    for (size_t i = 0; i < preflight->models.count && preflight->conflicts.overwrites; i++) {
        Error ignored;
        if (preflight->list.selected.count > 1) {
            assets_end_frame(&preflight->assets);
        }
        const Model *const model =
            model_of_file(&preflight->assets, preflight->models.items[i].path,
                          preflight->models.items[i].with_pictures, &ignored);
        for (size_t n = 0; model && n < model->files.count; n++) {
            note_input(preflight, model->files.items[n], preflight->models.items[i].user);
        }
    }
    preflight->models.count = 0;
}

// Across all shards, since each would otherwise see only one of the two.
static bool names_are_distinct(const JobList *list, Error *error) {
    HashMap names = {0};
    bool distinct = true;
    for (size_t i = 0; distinct && i < list->entries.count; i++) {
        const JobEntry *const entry = &list->entries.items[i];
        const Hash key = hash_text((Hash){0}, entry->name);
        size_t other = 0;
        if (entry->matches && hash_map_get(&names, key, &other)) {
            distinct =
                FAIL(error,
                     "%s and %s are both called '%s', so they would use the same file, %s.png; "
                     "name the folder that holds both",
                     list->entries.items[other].path, entry->path, entry->name, entry->name);
        } else if (entry->matches) {
            distinct = hash_map_put(&names, key, i) || FAIL_OUT_OF_MEMORY(error);
        }
    }
    hash_map_release(&names);
    return distinct;
}

// An override that is wrong in itself would otherwise be reported once for every scene.
static bool check_options(const RunSpec *spec, const RunListener *listener) {
    static const char *const others[] = {".bmp", ".exr", ".gif", ".jpeg", ".jpg",  ".mov", ".mp4",
                                         ".ppm", ".tga", ".tif", ".tiff", ".webm", ".webp"};
    Diagnostics diagnostics = {0};
    const SceneRequest request = spec_scene_request(spec, NULL);
    const bool sound = scene_request_check(&request, &diagnostics);
    for (size_t i = 0; sound && spec->output && i < COUNT_OF(others); i++) {
        if (path_has_extension(spec->output, others[i])) {
            diagnostics_warn(&diagnostics, (Location){spec->output, 0},
                             "the output is PNG, whatever its name");
        }
    }
    listener_diagnostics(listener, spec->verbosity, &diagnostics);
    diagnostics_release(&diagnostics);
    return sound;
}

static bool has_no_conflict(const Preflight *preflight, Error *error) {
    return (!preflight->conflicts.found || FAIL(error, "%s", preflight->conflicts.error.message)) &&
           (!preflight->out_of_memory || FAIL_OUT_OF_MEMORY(error));
}

bool preflight_finish(Preflight *preflight, Error *error) {
    note_model_files(preflight);
    return has_no_conflict(preflight, error);
}

static bool check_paths(Preflight *preflight, Error *error) {
    const RunSpec *const spec = preflight->spec;
    const JobList *const list = &preflight->list;
    preflight->destination = destination_choose(spec, job_list_is_batch(list));
    if ((spec->golden || preflight->destination.kind == DESTINATION_FOLDER) &&
        !names_are_distinct(list, error)) {
        return false;
    }
    reports_note_paths(spec, &preflight->conflicts);
    // A report is written even if its scene fails, so one that is in the way must be found now.
    const bool can_put_off = list->selected.count == 1 && preflight->conflicts.writes.count == 0;
    for (size_t i = 0; i < list->selected.count && !preflight->conflicts.found; i++) {
        read_scene(preflight, list->selected.items[i]);
    }
    return can_put_off ? has_no_conflict(preflight, error) : preflight_finish(preflight, error);
}

bool preflight_run(Preflight *preflight, const RunSpec *spec, const RunListener *listener) {
    *preflight = (Preflight){.spec = spec};
    assets_init(&preflight->assets);
    if (!check_options(spec, listener)) {
        return false;
    }
    Error error;
    if (!job_list_find_scenes(&preflight->list, spec, &error) || !check_paths(preflight, &error)) {
        listener_error(listener, "%s", error.message);
        return false;
    }
    return true;
}

void preflight_release(Preflight *preflight) {
    free(preflight->models.items);
    hash_map_release(&preflight->seen);
    conflicts_release(&preflight->conflicts);
    assets_release(&preflight->assets);
    hash_map_release(&preflight->claims.files);
    hash_map_release(&preflight->claims.scenes);
    job_list_release(&preflight->list);
}
