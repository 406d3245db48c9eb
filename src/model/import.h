// What the readers of all formats share while a model loads: its files, images, warnings and
// limits.
#pragma once

#include "base/hash_map.h"
#include "base/span.h"
#include "model/model.h"

#define MAX_MODEL_FILE_SIZE ((size_t)2048 << 20)

// One kind of thing that the file holds and that is not drawn.
typedef struct {
    const char *feature;
    const char *material; // the first that has it, or NULL
    size_t count;
} Omission;

typedef struct {
    const char *path;
    ModelOptions options;
    Model *model;
    Error *error;

    Buffer content; // of the file at `path`
    bool names_are_uris;
    size_t bytes_read;
    HashMap images; // indices into the model's, by path or by content
    Omission omissions[32];
    size_t omission_count;
    Arena arena; // import_finish() reports its failure, so a text for a message needs no check
} Import;

// Words the warning about the omissions.
bool import_finish(Import *import);

// Releases all but the model.
void import_release(Import *import);

// Reads a file and lists it in the model.
bool import_read(Import *import, const char *path, Buffer *content, Error *error);

// The same for a file that the model refers to. The error names it and its `role`.
bool import_read_referenced(Import *import, const char *role, const char *path, Buffer *content);

// The path of the file that `naming_file` most likely means by `name`. NULL, with the error set,
// if memory is short.
const char *import_locate(Import *import, const char *naming_file, const char *name);

// Both give a map its image. An optional one that is missing, or in a format that cannot be
// decoded, becomes an omission and leaves the map unused. `name` is copied.
bool import_image_file(Import *import, const char *path, bool optional, ModelMap *map);
bool import_image_bytes(Import *import, const char *name, Span bytes, bool optional, ModelMap *map);

// Notes something that would change the model's look. The texts must last as long as the import.
void import_omit(Import *import, const char *feature, const char *material);

// Adds to the model's warnings, unless there are many already.
bool import_warn(Import *import, const char *format, ...) PRINTF_LIKE(2, 3);

bool import_check_size(const Import *import, size_t vertices, size_t indices);
