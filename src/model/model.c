#include "model/model.h"

#include <assert.h>
#include <stdlib.h>

#include "base/path.h"
#include "model/formats.h"

typedef bool FormatReader(Import *import, Builder *builder);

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

static bool import_file(Import *import, Builder *builder) {
    FormatReader *const read = find_reader(import->path);
    if (!import_read(import, import->path, &import->content, import->error)) {
        return false;
    }
    if (!read) {
        return FAIL(import->error, "this format is not supported; a model is OBJ, glTF, GLB, PLY "
                                   "or STL, or else FBX, COLLADA (.dae), 3DS or 3MF");
    }
    return (import->content.length > 0 || FAIL(import->error, "the file is empty")) &&
           read(import, builder) && builder_finish(builder) && import_finish(import);
}

Model *model_read(const char *path, ModelOptions options, Error *error) {
    assert(options.max_vertices <= INT32_MAX);
    Import import = {path, options, calloc(1, sizeof(Model)), error};
    Builder builder = {.import = &import};
    const bool done = import.model ? import_file(&import, &builder) : FAIL_OUT_OF_MEMORY(error);
    builder_release(&builder);
    import_release(&import);
    if (!done) {
        model_destroy(import.model);
        return NULL;
    }
    return import.model;
}

Model *model_load(const char *path, size_t max_vertices, Error *error) {
    return model_read(path, (ModelOptions){max_vertices}, error);
}

Model *model_load_without_pictures(const char *path, size_t max_vertices, Error *error) {
    return model_read(path, (ModelOptions){max_vertices, .skips_color_maps = true}, error);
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
