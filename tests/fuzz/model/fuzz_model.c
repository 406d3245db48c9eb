// Takes any bytes as the file a.FORMAT, and checks the model that comes of them. The linker sends
// file_read() and file_exists() here, so nothing is read from the disk.
#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/path.h"
#include "model/model.h"

#ifndef FORMAT
#define FORMAT "gltf"
#endif

enum { MAX_VERTICES = 20000 };

// libFuzzer's entry point passes no context on.
static Buffer input; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// What a model finds beside itself, or NULL.
static const char *neighbour(const char *path) {
    static const char *const files[][2] = {
        {"a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1\n"},
        {"a.mtl", "newmtl a\nmap_Kd a.png\nnewmtl b\nd 0.5\n"},
        {"a.png", "\x89PNG, but never decoded"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (strcmp(path_file_name(path), files[i][0]) == 0) {
            return files[i][1];
        }
    }
    return NULL;
}

bool fake_exists(const char *path) __asm__("__wrap_file_exists");
bool fake_exists(const char *path) {
    return neighbour(path) != NULL;
}

bool fake_read(const char *path, size_t limit, Buffer *content,
               Error *error) __asm__("__wrap_file_read");
bool fake_read(const char *path, size_t limit, Buffer *content, Error *error) {
    (void)limit;
    if (strcmp(path, "a." FORMAT) == 0) {
        buffer_append(content, input.data, input.length);
    } else if (neighbour(path)) {
        buffer_append_text(content, neighbour(path));
    }
    return content->data || FAIL(error, "no such file");
}

// Assimp is not ours to fuzz; that is why it runs in a child.
bool no_fork(void *process, void *function, void *argument,
             Error *error) __asm__("__wrap_process_fork");
bool no_fork(void *process, void *function, void *argument, Error *error) {
    (void)process, (void)function, (void)argument;
    return FAIL(error, "no child is started");
}

static void check_part(const Model *model, const ModelPart *part) {
    assert(part->indices.count > 0 && part->indices.count % part->primitive == 0);
    for (size_t i = 0; i < part->indices.count; i++) {
        assert(part->indices.items[i] < part->vertices.count);
    }
    for (size_t i = 0; i < part->vertices.count * 3; i++) {
        const Vertex *const vertex = &part->vertices.items[i / 3];
        const size_t k = i % 3;
        assert(isfinite(vertex->position[k]) && isfinite(model->origin[k]));
        assert(fabsf(vertex->normal[k]) <= 1 && vertex->color[k] >= 0 && vertex->color[k] <= 1);
    }
    const ModelMaterial *const material = &part->material;
    const ModelMap maps[] = {material->color_map, material->alpha_map, material->emissive_map};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        assert(!maps[i].used || maps[i].image < model->images.count);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    buffer_append(&input, data, size);
    Error error = {""};
    const char *const path = strcmp(FORMAT, "mtl") == 0 ? "a.obj" : "a." FORMAT;
    Model *const model = model_read(path, (ModelOptions){MAX_VERTICES}, &error);
    assert(model || *error.message);
    for (size_t i = 0; model && i < model->parts.count; i++) {
        check_part(model, &model->parts.items[i]);
    }
    model_destroy(model);
    buffer_release(&input);
    return 0;
}
