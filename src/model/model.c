#include "model/model.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "model/builder.h"
#include "model/scan.h"

// The readers are in the order of their extensions. Assimp converts the formats after GLB.
enum { GLTF = 3, GLB };
static const char *const EXTENSIONS[] = {".obj", ".ply", ".stl", ".gltf", ".glb",
                                         ".fbx", ".dae", ".3ds", ".3mf"};
static void (*const READERS[])(Import *) = {obj_read, ply_read, stl_read, [GLTF] = gltf_read};

// SIZE_MAX if it is not known.
static size_t find_format(const char *path) {
    const char *const dot = strrchr(path, '.');
    return span_find(span_of(dot ? dot : ""), EXTENSIONS, COUNT_OF(EXTENSIONS));
}

bool model_format_is_known(const char *path) {
    return find_format(path) != SIZE_MAX;
}

static void import_file(Import *import) {
    const size_t format = find_format(import->path);
    import_read(import, NULL, import->path, &import->content);
    if (format == SIZE_MAX) {
        import_fail(import, "this format is not supported; a model is OBJ, glTF, GLB, PLY or STL, "
                            "or else FBX, COLLADA (.dae), 3DS or 3MF");
    } else if (import->content.length == 0) {
        import_fail(import, "the file is empty");
    } else if (!import->failed) {
        import->names_are_uris = format == GLTF || format == GLB;
        import->converted = format > GLB;
        READERS[MIN(format, GLTF)](import);
    }
    if (import->omissions.length > 0) {
        import_warn(import, import->omissions.data);
    }
    if (import->model->parts.count == 0) {
        import_fail(import, "it has nothing to draw");
    }
}

Model *model_read(const char *path, ModelOptions options, Error *error) {
    assert(options.max_vertices <= INT32_MAX);
    Import import = {path, options, calloc(1, sizeof(Model)), error};
    if (import_allocated(&import, import.model != NULL)) {
        import_file(&import);
    }
    hash_map_release(&import.memos);
    buffer_release(&import.omissions);
    buffer_release(&import.content);
    arena_release(&import.arena);
    if (import.failed) {
        model_destroy(import.model);
        return NULL;
    }
    return import.model;
}

void model_destroy(Model *model) {
    if (!model) {
        return;
    }
    for (size_t i = 0; i < model->parts.count; i++) {
        free(model->parts.items[i].vertices.items);
        free(model->parts.items[i].indices.items);
    }
    for (size_t i = 0; i < model->images.count; i++) {
        buffer_release(&model->images.items[i].content);
    }
    free(model->parts.items);
    free(model->images.items);
    free(model->warnings.items);
    free(model->files.items);
    arena_release(&model->strings);
    free(model);
}
