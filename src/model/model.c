#include "model/model.h"

#include <assert.h>
#include <stdlib.h>

#include "base/path.h"
#include "model/builder.h"

typedef void FormatReader(Import *import);

static FormatReader *find_reader(const char *path) {
    static const struct {
        const char *extension;
        FormatReader *read;
    } formats[] = {
        {".obj", obj_read},
        {".gltf", gltf_read},
        {".glb", gltf_read},
        {".ply", ply_read},
        {".stl", stl_read},
        {".fbx", gltf_read_converted},
        {".dae", gltf_read_converted},
        {".3ds", gltf_read_converted},
        {".3mf", gltf_read_converted},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (path_has_extension(path, formats[i].extension)) {
            return formats[i].read;
        }
    }
    return NULL;
}

bool model_format_is_known(const char *path) {
    return find_reader(path) != NULL;
}

static void import_file(Import *import) {
    FormatReader *const read = find_reader(import->path);
    import_read(import, NULL, import->path, &import->content);
    if (!read) {
        import_fail(import, "this format is not supported; a model is OBJ, glTF, GLB, PLY or STL, "
                            "or else FBX, COLLADA (.dae), 3DS or 3MF");
    } else if (import->content.length == 0) {
        import_fail(import, "the file is empty");
    } else if (!import->failed) {
        read(import);
    }
    import_warn(import, buffer_text(&import->omissions));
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
    builder_release(&import);
    hash_map_release(&import.images);
    hash_map_release(&import.omitted);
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
