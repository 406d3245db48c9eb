#include "base/folder.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"

// A broken link counts as a file, so that it is reported rather than missed.
static bool is_file(const FTSENT *entry) {
    return entry->fts_info == FTS_F || entry->fts_info == FTS_SLNONE || entry->fts_info == FTS_NS;
}

static bool cannot_search(const FTSENT *entry) {
    return entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR ||
           (entry->fts_info == FTS_NS &&
            (entry->fts_level == FTS_ROOTLEVEL || entry->fts_errno == ENAMETOOLONG));
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool folder_find(const char *root, const char *extension, const char *skipped_initials,
                 Names *found, Arena *arena, Error *error) {
    char *const start = path_join(*root ? root : ".", "");
    // It follows symbolic links, but not round a loop.
    FTS *const tree = start ? fts_open((char *[]){start, NULL}, FTS_LOGICAL, NULL) : NULL;
    bool done = tree || FAIL_OUT_OF_MEMORY(error);
    while (done) {
        FTSENT *const entry = fts_read(tree);
        if (!entry) {
            done = errno == 0 || FAIL(error, "cannot search '%s': %s", root, error_cause(errno));
            break;
        }
        const bool is_root = entry->fts_level == FTS_ROOTLEVEL;
        if (!is_root && strchr(skipped_initials, entry->fts_name[0])) {
            (void)fts_set(tree, entry, FTS_SKIP);
        } else if (cannot_search(entry)) {
            done = FAIL(error, "cannot search '%s': %s", is_root ? root : entry->fts_path,
                        error_cause(entry->fts_errno));
        } else if (is_file(entry) && path_has_extension(entry->fts_name, extension)) {
            const char *const inside = arena_printf(arena, "%s", entry->fts_path + strlen(start));
            done = (inside && ARRAY_PUSH(found, inside)) || FAIL_OUT_OF_MEMORY(error);
        }
    }
    if (tree) {
        (void)fts_close(tree);
    }
    free(start);
    ARRAY_SORT(found, compare_names);
    return done;
}
