#include "run/path_conflicts.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/output_file.h"
#include "base/path.h"

void conflicts_release(PathConflicts *conflicts) {
    free(conflicts->users.items);
    free(conflicts->folder);
    hash_map_release(&conflicts->writes);
    hash_map_release(&conflicts->reads);
}

static void fail_out_of_memory(PathConflicts *conflicts) {
    conflicts->found = !FAIL_OUT_OF_MEMORY(&conflicts->error);
}

// For a file that is not there yet, which has no identity but its place.
static bool find_place(PathConflicts *conflicts, const char *path, Hash *key) {
    const size_t length = path_folder_length(path);
    if (!conflicts->folder || strlen(conflicts->folder) != length ||
        strncmp(conflicts->folder, path, length) != 0) {
        free(conflicts->folder);
        conflicts->folder = strndup(path, length);
        char *const resolved = conflicts->folder ? path_resolve(conflicts->folder) : NULL;
        // With no current folder to resolve against, the name is all there is to go by.
        conflicts->folder_key = hash_text((Hash){0}, resolved ? resolved : path);
        free(resolved);
    }
    *key = hash_text(conflicts->folder_key, output_is_standard(path) ? "-" : path + length);
    return conflicts->folder != NULL;
}

void conflicts_reserve_folder(PathConflicts *conflicts, const char *folder, const char *user) {
    Hash unused;
    if (!folder || !find_place(conflicts, folder, &unused)) {
        fail_out_of_memory(conflicts);
    }
    conflicts->reserver = user;
    conflicts->reserved_key = conflicts->folder_key;
}

static bool is_reserved(PathConflicts *conflicts, const char *path, const char *user) {
    Hash unused;
    if (!conflicts->reserver || !path || !find_place(conflicts, path, &unused) ||
        !hash_equal(conflicts->folder_key, conflicts->reserved_key)) {
        return false;
    }
    conflicts->found = true;
    error_format(&conflicts->error, "%s could overwrite '%s', which %s uses; choose another folder",
                 conflicts->reserver, path, user);
    return true;
}

static void record(PathConflicts *conflicts, HashMap *map, Hash key, const char *user) {
    const bool known =
        conflicts->users.count > 0 && conflicts->users.items[conflicts->users.count - 1] == user;
    if (!(known || ARRAY_PUSH(&conflicts->users, user)) ||
        !hash_map_put(map, key, conflicts->users.count - 1)) {
        fail_out_of_memory(conflicts);
    }
}

static void report_overwrite(PathConflicts *conflicts, const char *path, const char *writer,
                             const char *reader) {
    conflicts->found = true;
    error_format(&conflicts->error,
                 "%s would overwrite '%s', which is an input of %s; choose another output", writer,
                 path, reader == writer ? "its own" : reader);
}

void conflicts_note_write(PathConflicts *conflicts, const char *path, const char *user) {
    if (conflicts->found || (path && strcmp(path, "/dev/null") == 0) ||
        is_reserved(conflicts, path, user)) {
        return;
    }
    FileFacts facts;
    Error ignored;
    const bool exists = path && !output_is_stream(path) && file_inspect(path, &facts, &ignored);
    if (!path || (!exists && !find_place(conflicts, path, &facts.identity))) {
        fail_out_of_memory(conflicts);
        return;
    }
    conflicts->overwrites |= exists;
    size_t other = 0;
    if (hash_map_get(&conflicts->writes, facts.identity, &other)) {
        conflicts->found = true;
        error_format(&conflicts->error, "%s and %s would both write the same file, '%s'",
                     conflicts->users.items[other], user, path);
    } else if (hash_map_get(&conflicts->reads, facts.identity, &other)) {
        report_overwrite(conflicts, path, user, conflicts->users.items[other]);
    } else if (exists && path_has_extension(path, ".ini")) {
        // As after `render -o *.ini`, where the first scene is taken for the output.
        conflicts->found = true;
        error_format(&conflicts->error,
                     "%s would overwrite the scene file '%s'; choose another output", user, path);
    } else {
        record(conflicts, &conflicts->writes, facts.identity, user);
    }
}

void conflicts_note_read(PathConflicts *conflicts, const char *path, const char *user) {
    if (conflicts->found || (path && output_is_stream(path)) ||
        is_reserved(conflicts, path, user)) {
        return;
    }
    // A missing input counts too: were it written meanwhile, the result would depend on timing.
    FileFacts facts;
    Error ignored;
    size_t other = 0;
    if (!path ||
        !(file_inspect(path, &facts, &ignored) || find_place(conflicts, path, &facts.identity))) {
        fail_out_of_memory(conflicts);
    } else if (hash_map_get(&conflicts->writes, facts.identity, &other)) {
        report_overwrite(conflicts, path, conflicts->users.items[other], user);
    } else {
        record(conflicts, &conflicts->reads, facts.identity, user);
    }
}
