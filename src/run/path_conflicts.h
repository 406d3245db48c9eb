// Finds, before anything is written, a file that a run would write twice, or both read and write.
// Files are told apart by identity, so links and other spellings of a path are seen through.
#pragma once

#include "base/array.h"
#include "base/error.h"
#include "base/hash_map.h"

// A "user" is the scene or option that needs a file. It is named in the error, and must outlive
// this struct. A zeroed PathConflicts is empty.
typedef struct {
    ARRAY(const char *) users;
    HashMap writes; // from a file to its user
    HashMap reads;
    bool overwrites; // some output is there already

    // The folder that was resolved last, since that is slow and paths come folder by folder.
    char *folder;
    Hash folder_key;

    const char *reserver; // NULL if no folder is reserved
    Hash reserved_key;

    bool found; // or memory ran short; later paths are then ignored
    Error error;
} PathConflicts;

void conflicts_release(PathConflicts *conflicts);

// `user` may write any file in this folder, so nothing else in the run can use one. Call it first.
void conflicts_reserve_folder(PathConflicts *conflicts, const char *folder, const char *user);

// Each takes a NULL path as a failed allocation.
void conflicts_note_write(PathConflicts *conflicts, const char *path, const char *user);
void conflicts_note_read(PathConflicts *conflicts, const char *path, const char *user);
