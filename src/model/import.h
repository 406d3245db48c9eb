// What the readers of all formats share while a model loads: its files, images, warnings and
// limits. The first failure sets `failed` and the error, and later ones are dropped. So, as with a
// Buffer, one check serves a series of steps.
#pragma once

#include "base/error.h"
#include "base/hash_map.h"
#include "base/span.h"
#include "model/types.h"

#define MAX_MODEL_FILE_SIZE ((size_t)2048 << 20)

typedef struct {
    const char *path;
    ModelOptions options;
    Model *model;
    Error *error;
    bool failed;

    Buffer content; // of the file at `path`
    bool names_are_uris;
    bool converted; // to glTF 2 by Assimp, from a format with no linear colours and no culling
    size_t bytes_read;
    Buffer omissions;
    HashMap memos; // their addresses
    Arena arena;
    struct Builder *builder;
} Import;

// Returns false.
bool import_fail(Import *import, const char *format, ...) PRINTF_LIKE(2, 3);

// Passes on the result of something that fails only for lack of memory.
static inline bool import_allocated(Import *import, bool allocated) {
    (void)(allocated || import_fail(import, "out of memory"));
    return allocated;
}

#define IMPORT_PUSH(import, array, ...) import_allocated(import, ARRAY_PUSH(array, __VA_ARGS__))

// The same for a new text, with "" in place of NULL.
static inline const char *import_text(Import *import, const char *text) {
    return import_allocated(import, text != NULL) ? text : "";
}

// A text that lasts as long as the import.
#define IMPORT_PRINTF(import, ...) import_text(import, arena_printf(&(import)->arena, __VA_ARGS__))

// A memo's key is a hash that starts from (Hash){its kind}.
enum { MEMO_FILE, MEMO_BYTES, MEMO_IMAGE, MEMO_OMISSION, MEMO_PART, MEMO_MATERIAL, MEMO_JSON };

// What is known about the thing with this key: `size` bytes, zero at first, that last as long as
// the import. NULL once it has failed.
void *import_memo(Import *import, Hash key, size_t size);

// Reads a file and lists it in the model. `role` names any file but the model's own, for the error.
bool import_read(Import *import, const char *role, const char *path, Buffer *content);

// The path of the file that `naming_file` most likely means by `name`. The model lists it.
const char *import_locate(Import *import, const char *naming_file, const char *name);

// Gives a map its image: `bytes`, or if that is NULL the file `name`. An optional image that is
// missing, or in a format that cannot be decoded, becomes an omission and leaves the map unused.
void import_image(Import *import, const char *name, const Span *bytes, bool optional,
                  ModelMap *map);

// Adds to the one warning about what would change the model's look and is not drawn. Each feature
// is named once, with the first `material` that has it, unless that is NULL.
void import_omit(Import *import, const char *feature, const char *material);
void import_warn(Import *import, const char *text);

bool import_check_size(Import *import, size_t vertices, size_t indices);
