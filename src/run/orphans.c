#include "run/orphans.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"

// The length of "a" in "a.0007"; of anything else, its own.
static size_t without_frame(const char *stem) {
    const char *const dot = strrchr(stem, '.');
    const size_t digits = dot ? strspn(dot + 1, "0123456789") : 0;
    return digits >= 4 && dot[1 + digits] == '\0' ? (size_t)(dot - stem) : strlen(stem);
}

static bool is_orphan(const RunSpec *spec, const HashMap *names, const GoldenClaims *claims,
                      const char *file, const char *stem) {
    if (hash_map_get(&claims->files, hash_text((Hash){0}, file), NULL)) {
        return false;
    }
    const Hash candidates[] = {hash_text((Hash){0}, stem),
                               hash_bytes((Hash){0}, stem, without_frame(stem))};
    bool has_scene = false;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        const bool exists = hash_map_get(names, candidates[i], NULL);
        if (exists && !hash_map_get(&claims->scenes, candidates[i], NULL)) {
            return false; // that scene was not read here, and may own it
        }
        has_scene = has_scene || exists;
    }
    return has_scene || (spec->shard == 0 && job_name_matches(spec, stem));
}

bool orphans_find(const RunSpec *spec, const JobList *list, const GoldenClaims *claims,
                  RunResult *run, Error *error) {
    if (!spec->golden || !list->has_folder || !file_is_folder(spec->golden)) {
        return true;
    }
    HashMap names = {0};
    Names files = {0};
    Arena arena = {0};
    bool done = folder_find(spec->golden, ".png", ".", &files, &arena, error);
    for (size_t i = 0; done && i < list->entries.count; i++) {
        done = hash_map_put(&names, hash_text((Hash){0}, list->entries.items[i].name), 0) ||
               FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; done && i < files.count; i++) {
        const char *const file = files.items[i];
        const char *const stem = arena_text(&arena, file, strlen(file) - strlen(".png"));
        if (!stem || is_orphan(spec, &names, claims, file, stem)) {
            char *const path =
                stem && ARRAY_RESERVE(&run->orphans, 1) ? path_join(spec->golden, file) : NULL;
            done = (path && ARRAY_PUSH(&run->orphans, path)) || FAIL_OUT_OF_MEMORY(error);
        }
    }
    hash_map_release(&names);
    free(files.items);
    arena_release(&arena);
    return done;
}
