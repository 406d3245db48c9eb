#include "run/compare_list.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "run/reports.h"
#include "verify/report_files.h"

const char *compare_pair_file(const JobEntry *entry) {
    const char *const rest = entry->path + strlen(entry->argument);
    return rest + (*rest == '/');
}

char *compare_golden_path(const RunSpec *spec, const JobEntry *entry) {
    const char *const file = compare_pair_file(entry);
    return *file ? path_join(spec->inputs.items[0], file) : strdup(spec->inputs.items[0]);
}

// Drops the files that lie in the folder `inner`, if that is inside `root`.
static void drop_files_in(const char *root, const char *inner, Names *files, Arena *arena) {
    const char *const any_file = arena_adopt(arena, path_join(root, "file"));
    const char *const way =
        any_file && inner ? arena_adopt(arena, path_relative(any_file, inner)) : NULL;
    if (!way) {
        return;
    }
    const size_t length = strlen(way);
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++) {
        if (strncmp(files->items[i], way, length) != 0 || files->items[i][length] != '/') {
            files->items[kept++] = files->items[i];
        }
    }
    files->count = kept;
}

static bool find_pictures(const char *root, Names *files, Arena *arena, Error *error) {
    return folder_find(root, ".png", ".", files, arena, error) &&
           folder_find(root, ".jpg", ".", files, arena, error) &&
           folder_find(root, ".jpeg", ".", files, arena, error);
}

// Lists each path that is in either folder once, in byte order. The goldens' folder need not exist
// before the first --update. Where one folder or the report lies inside another, it is left out.
static bool find_files(const RunSpec *spec, Names *files, Arena *arena, Error *error) {
    const char *const *const folders = spec->inputs.items;
    if ((file_exists(folders[0]) && !find_pictures(folders[0], files, arena, error)) ||
        !find_pictures(folders[1], files, arena, error)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++) {
        if (kept == 0 || strcmp(files->items[i], files->items[kept - 1]) != 0) {
            files->items[kept++] = files->items[i];
        }
    }
    files->count = kept;
    const char *const report =
        spec->report ? arena_adopt(arena, path_join(spec->report, REPORT_PICTURES)) : NULL;
    for (size_t i = 0; i < 2; i++) {
        drop_files_in(folders[i], folders[1 - i], files, arena);
        drop_files_in(folders[i], report, files, arena);
    }
    return (!arena->failed || FAIL_OUT_OF_MEMORY(error)) &&
           (files->count > 0 ||
            FAIL(error, "there is no PNG or JPEG file in '%s' or in '%s'", folders[0], folders[1]));
}

static size_t stem_length(const char *file) {
    return (size_t)(strrchr(file, '.') - file);
}

// Counts how many files each name could mean, with or without the extension.
static bool count_names(const Names *files, HashMap *counts) {
    for (size_t i = 0; i < 2 * files->count; i++) {
        const char *const file = files->items[i / 2];
        const Hash name = hash_bytes((Hash){0}, file, i % 2 ? strlen(file) : stem_length(file));
        size_t count = 0;
        hash_map_get(counts, name, &count);
        if (!hash_map_put(counts, name, count + 1)) {
            return false;
        }
    }
    return true;
}

// A picture is named without its extension, unless it needs that to tell it from another.
static bool add_pair(const RunSpec *spec, const char *file, const HashMap *counts, JobList *list) {
    const char *const folder = spec->inputs.items[1];
    size_t count = 0;
    hash_map_get(counts, hash_bytes((Hash){0}, file, stem_length(file)), &count);
    const char *const name =
        arena_text(&list->arena, file, count > 1 ? strlen(file) : stem_length(file));
    if (!job_list_add(list, arena_adopt(&list->arena, path_join(folder, file)), name, folder)) {
        return false;
    }
    // So that --only may give the extension too.
    JobEntry *const entry = &list->entries.items[list->entries.count - 1];
    entry->name = job_name_matches(spec, name) ? name : compare_pair_file(entry);
    return true;
}

// A misspelt or outdated name would otherwise go unnoticed.
static bool warn_of_unused_rules(const RunSpec *spec, const RunListener *listener,
                                 const HashMap *names, Arena *arena, Error *error) {
    const char *const folder = spec->inputs.items[0];
    Names files = {0};
    Diagnostics warnings = {0};
    const bool searched =
        !file_exists(folder) || folder_find(folder, ".ini", ".", &files, arena, error);
    for (size_t i = 0; i < files.count; i++) {
        const char *const file = files.items[i];
        const size_t length = strlen(file) - MIN(strlen(file), strlen(OWN_RULES_SUFFIX));
        if (strcmp(file + length, OWN_RULES_SUFFIX) == 0 &&
            !hash_map_get(names, hash_bytes((Hash){0}, file, length), NULL)) {
            const char *const path = arena_adopt(arena, path_join(folder, file));
            diagnostics_warn(&warnings, (Location){path ? path : file, 0},
                             "these rules are not used: no picture is called '%.*s'", (int)length,
                             file);
        }
    }
    listener_diagnostics(listener, spec->verbosity, &warnings);
    diagnostics_release(&warnings);
    free(files.items);
    return searched;
}

// A scene takes WebP, so its user may well expect this to.
static bool warn_of_webp(const RunSpec *spec, const RunListener *listener, const char *folder,
                         Arena *arena, Error *error) {
    Names files = {0};
    Diagnostics warnings = {0};
    const bool searched =
        !file_exists(folder) || folder_find(folder, ".webp", ".", &files, arena, error);
    if (files.count > 0) {
        diagnostics_warn(&warnings, (Location){folder, 0},
                         "only PNG and JPEG files are paired, so '%s' is not compared%s",
                         files.items[0], files.count > 1 ? ", nor any other WebP" : "");
    }
    listener_diagnostics(listener, spec->verbosity, &warnings);
    diagnostics_release(&warnings);
    free(files.items);
    return searched;
}

static bool add_pairs(const RunSpec *spec, const RunListener *listener, JobList *list,
                      Error *error) {
    Names files = {0};
    HashMap counts = {0};
    Arena arena = {0};
    bool done = find_files(spec, &files, &arena, error) &&
                (count_names(&files, &counts) || FAIL_OUT_OF_MEMORY(error)) &&
                warn_of_unused_rules(spec, listener, &counts, &arena, error) &&
                warn_of_webp(spec, listener, spec->inputs.items[0], &arena, error) &&
                warn_of_webp(spec, listener, spec->inputs.items[1], &arena, error);
    for (size_t i = 0; done && i < files.count; i++) {
        done = add_pair(spec, files.items[i], &counts, list) || FAIL_OUT_OF_MEMORY(error);
    }
    arena_release(&arena);
    hash_map_release(&counts);
    free(files.items);
    return done;
}

static bool check_paths(const RunSpec *spec, const JobList *list, Error *error) {
    PathConflicts conflicts = {0};
    reports_note_paths(spec, &conflicts);
    if (spec->output) {
        conflicts_note_write(&conflicts, spec->output, "-o");
    }
    const bool writes = spec->update || conflicts.writes.count > 0;
    for (size_t i = 0; writes && i < list->selected.count; i++) {
        const JobEntry *const entry = list->selected.items[i];
        char *const golden = compare_golden_path(spec, entry);
        conflicts_note_read(&conflicts, entry->path, "--compare");
        if (spec->update) {
            conflicts_note_write(&conflicts, golden, entry->path);
        } else {
            conflicts_note_read(&conflicts, golden, "--compare");
        }
        free(golden);
    }
    const bool clear = !conflicts.found || FAIL(error, "%s", conflicts.error.message);
    conflicts_release(&conflicts);
    return clear;
}

bool compare_list_pairs(const RunSpec *spec, const RunListener *listener, JobList *list,
                        Error *error) {
    const char *const *const inputs = spec->inputs.items;
    list->has_folder = file_is_folder(inputs[0]) || file_is_folder(inputs[1]);
    if (list->has_folder && (file_is_regular(inputs[0]) || file_is_regular(inputs[1]))) {
        return FAIL(error, "--compare takes two files or two folders, not one of each");
    }
    if (list->has_folder && spec->output) {
        return FAIL(error, "-o writes the difference of two files; for two folders, --report DIR "
                           "writes them all");
    }
    const bool added = list->has_folder ? add_pairs(spec, listener, list, error)
                                        : job_list_add(list, inputs[1], inputs[1], inputs[1]) ||
                                              FAIL_OUT_OF_MEMORY(error);
    return added && job_list_select(list, spec, error) && check_paths(spec, list, error);
}
