#include "run/job_list.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"

void job_list_release(JobList *list) {
    for (size_t i = 0; i < list->entries.count; i++) {
        scene_file_destroy(list->entries.items[i].file);
        if (list->entries.items[i].diagnostics) {
            diagnostics_release(list->entries.items[i].diagnostics);
        }
    }
    free(list->entries.items);
    free(list->selected.items);
    arena_release(&list->arena);
    *list = (JobList){0};
}

bool job_list_is_batch(const JobList *list) {
    return list->has_folder || list->entries.count > 1;
}

bool job_name_matches(const RunSpec *spec, const char *name) {
    return !spec->only || strcmp(spec->only, name) == 0 || fnmatch(spec->only, name, 0) == 0;
}

bool job_list_add(JobList *list, const char *path, const char *name, const char *argument) {
    const JobEntry entry = {.path = path, .name = name, .argument = argument, .label = name};
    return path && name && ARRAY_PUSH(&list->entries, entry);
}

static const char *without_extension(Arena *arena, const char *path) {
    const char *const file = path_file_name(path);
    const char *const dot = strrchr(file, '.');
    return arena_text(arena, path, dot && dot > file ? (size_t)(dot - path) : strlen(path));
}

static int by_name(const void *a, const void *b) {
    const JobEntry *const first = *(const JobEntry *const *)a;
    const JobEntry *const second = *(const JobEntry *const *)b;
    const int order = strcmp(first->name, second->name);
    return order != 0 ? order : strcmp(first->path, second->path);
}

static int by_address(const void *a, const void *b) {
    const JobEntry *const first = *(const JobEntry *const *)a;
    const JobEntry *const second = *(const JobEntry *const *)b;
    return (first > second) - (first < second);
}

// CI servers show only one of two results that have the same name.
static void label_by_path(JobEntry *entry, Arena *arena) {
    entry->label = path_has_extension(entry->path, ".ini") ? without_extension(arena, entry->path)
                                                           : entry->path;
}

// Jobs are dealt out in the order of their names, which is the same on every machine.
bool job_list_select(JobList *list, const RunSpec *spec, Error *error) {
    if (!ARRAY_RESERVE(&list->selected, list->entries.count)) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    JobEntry **const jobs = list->selected.items;
    for (size_t i = 0; i < list->entries.count; i++) {
        JobEntry *const entry = &list->entries.items[i];
        entry->matches = job_name_matches(spec, entry->name);
        if (entry->matches) {
            jobs[list->selected.count++] = entry;
        }
    }
    ARRAY_SORT(&list->selected, by_name);
    const size_t matching = list->selected.count;
    for (size_t i = 1; i < matching; i++) {
        if (strcmp(jobs[i - 1]->name, jobs[i]->name) == 0) {
            list->namesakes[0] = jobs[i - 1];
            list->namesakes[1] = jobs[i];
            label_by_path(jobs[i - 1], &list->arena);
            label_by_path(jobs[i], &list->arena);
        }
    }
    list->selected.count = 0;
    for (size_t i = spec->shard; i < matching; i += MAX(spec->shard_count, 1)) {
        jobs[list->selected.count++] = jobs[i];
    }
    ARRAY_SORT(&list->selected, by_address);
    if (matching == 0 && spec->only) {
        const char *const what = spec->mode == RUN_COMPARE ? "picture" : "scene";
        return FAIL(error, "no %s matches --only '%s'; a %s's name is its path inside the folder%s",
                    what, spec->only, what,
                    spec->mode == RUN_COMPARE ? "" : ", without its extension");
    }
    return !list->arena.failed || FAIL_OUT_OF_MEMORY(error);
}

static bool add_folder(JobList *list, const char *folder, Error *error) {
    list->has_folder = true;
    Arena *const arena = &list->arena;
    Names found = {0};
    bool done = folder_find(folder, ".ini", "_.", &found, arena, error) &&
                (found.count > 0 ||
                 FAIL(error,
                      "no scene in '%s': it has no *.ini whose name does not begin with _ or .; "
                      "shaders and models are named one by one, or with a pattern such as *.frag",
                      folder));
    for (size_t i = 0; done && i < found.count; i++) {
        const char *const path = arena_adopt(arena, path_join(folder, found.items[i]));
        done = job_list_add(list, path, without_extension(arena, found.items[i]), folder) ||
               FAIL_OUT_OF_MEMORY(error);
    }
    free(found.items);
    return done;
}

static bool add_argument(JobList *list, const char *argument, Error *error) {
    const bool is_stdin = strcmp(argument, "-") == 0;
    const char *const file = path_file_name(argument);
    if (!is_stdin && ((*argument && !*file) || file_is_folder(argument))) {
        return add_folder(list, argument, error);
    }
    const char *const name = is_stdin ? "stdin" : without_extension(&list->arena, file);
    return job_list_add(list, argument, name, argument) || FAIL_OUT_OF_MEMORY(error);
}

bool job_list_find_scenes(JobList *list, const RunSpec *spec, Error *error) {
    for (size_t i = 0; i < spec->inputs.count; i++) {
        if (!add_argument(list, spec->inputs.items[i], error)) {
            return false;
        }
    }
    return job_list_select(list, spec, error);
}
