#include "base/folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/path.h"

// A folder to search. Its chain of parents detects a symbolic link that forms a loop.
typedef struct Folder {
    const struct Folder *parent;
    const char *inside;
    dev_t device;
    ino_t inode;
} Folder;

typedef struct {
    const char *extension;
    Names *found;
    ARRAY(const Folder *) waiting;
    Arena *arena;
} Search;

static bool add_folder(Search *search, const Folder *parent, const char *inside,
                       const struct stat *status) {
    for (const Folder *above = parent; above; above = above->parent) {
        if (above->device == status->st_dev && above->inode == status->st_ino) {
            return true;
        }
    }
    const Folder folder = {parent, inside, status->st_dev, status->st_ino};
    const Folder *const kept = arena_copy(search->arena, &folder, 1, sizeof folder);
    return kept && ARRAY_PUSH(&search->waiting, kept);
}

static bool add_entry(Search *search, const Folder *folder, DIR *listing, const char *name) {
    struct stat status;
    const bool known = fstatat(dirfd(listing), name, &status, 0) == 0;
    const bool is_folder = known && S_ISDIR(status.st_mode);
    // A broken link is kept, so that it is reported rather than missed.
    if (!is_folder &&
        (!path_has_extension(name, search->extension) || (known && !S_ISREG(status.st_mode)))) {
        return true;
    }
    const char *const inside = arena_adopt(search->arena, path_join(folder->inside, name));
    return inside && (is_folder ? add_folder(search, folder, inside, &status)
                                : ARRAY_PUSH(search->found, inside));
}

static bool search_folder(Search *search, const char *root, const Folder *folder,
                          const char *skipped_initials, Error *error) {
    char *const path = path_join(root, folder->inside);
    DIR *const listing = path ? opendir(path) : NULL;
    bool done = listing != NULL;
    while (done) {
        errno = 0;
        const struct dirent *const entry = readdir(listing);
        if (!entry) {
            done = errno == 0;
            break;
        }
        const char *const name = entry->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0 &&
            !strchr(skipped_initials, name[0])) {
            done = add_entry(search, folder, listing, name);
        }
    }
    if (!done) {
        error_format(error, "cannot search '%s': %s", path ? path : root, error_cause(errno));
    }
    if (listing) {
        (void)closedir(listing);
    }
    free(path);
    return done;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool folder_find(const char *root, const char *extension, const char *skipped_initials,
                 Names *found, Arena *arena, Error *error) {
    Search search = {.extension = extension, .found = found, .arena = arena};
    struct stat status;
    bool done = (stat(root, &status) == 0 && add_folder(&search, NULL, "", &status)) ||
                FAIL(error, "cannot search '%s': %s", root, error_cause(errno));
    for (size_t next = 0; done && next < search.waiting.count; next++) {
        done = search_folder(&search, root, search.waiting.items[next], skipped_initials, error);
    }
    free(search.waiting.items);
    ARRAY_SORT(found, compare_names);
    return done;
}
