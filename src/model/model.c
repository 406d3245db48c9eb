#include "model/model.h"

#include <stdlib.h>

#include "base/path.h"
#include "model/assimp.h"
#include "model/flatten.h"
#include "model/formats.h"

typedef struct {
    const char *extension;
    bool (*prepare)(Import *import);
} Format;

static const Format FORMATS[] = {
    {".obj", obj_prepare}, {".gltf", gltf_prepare}, {".glb", gltf_prepare},
    {".ply", ply_prepare}, {".stl", stl_prepare},
};

bool model_format_is_known(const char *path) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        if (path_has_extension(path, FORMATS[i].extension)) {
            return true;
        }
    }
    return false;
}

static bool prepare(Import *import) {
    if (!import_read(import, import->path, &import->content, import->error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        if (path_has_extension(import->path, FORMATS[i].extension)) {
            return import->content.length > 0 ? FORMATS[i].prepare(import)
                                              : FAIL(import->error, "the file is empty");
        }
    }
    return FAIL(import->error, "this format is not supported; a model is OBJ, glTF, GLB, PLY or "
                               "STL, with a name that ends in .obj, .gltf, .glb, .ply or .stl");
}

static Model *load(const char *path, size_t max_vertices, bool wants_pictures, Error *error) {
    Model *const model = calloc(1, sizeof *model);
    if (!model) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    Import import = {
        .path = path,
        .max_vertices = MIN(max_vertices, INT32_MAX),
        .wants_pictures = wants_pictures,
        .model = model,
        .error = error,
    };
    const bool loaded = prepare(&import) && assimp_parse(&import, flatten_scene);
    import_release(&import);
    if (!loaded) {
        model_destroy(model);
        return NULL;
    }
    return model;
}

Model *model_load(const char *path, size_t max_vertices, Error *error) {
    return load(path, max_vertices, true, error);
}

Model *model_load_without_pictures(const char *path, size_t max_vertices, Error *error) {
    return load(path, max_vertices, false, error);
}

void model_destroy(Model *model) {
    if (!model) {
        return;
    }
    for (size_t i = 0; i < model->parts.count; i++) {
        free(model->parts.items[i].vertices.items);
        free(model->parts.items[i].indices.items);
    }
    for (size_t i = 0; i < model->pictures.count; i++) {
        free(model->pictures.items[i].name);
        buffer_release(&model->pictures.items[i].content);
    }
    for (size_t i = 0; i < model->files.count; i++) {
        free(model->files.items[i]);
    }
    free(model->parts.items);
    free(model->pictures.items);
    free(model->files.items);
    free(model);
}
