#include "scene/implied.h"

#include "base/path.h"
#include "model/model.h"
#include "scene/override.h"

bool path_is_shader(const char *path) {
    return path_has_extension(path, ".frag") || path_has_extension(path, ".fs") ||
           path_has_extension(path, ".glsl");
}

bool path_implies_scene(const char *path) {
    return path_is_shader(path) || model_format_is_known(path);
}

bool implied_scene_read(const char *path, Document *document, Diagnostics *diagnostics) {
    static const char *const shader[] = {"shader.main.fragment=", "scene.shader=main", NULL};
    static const char *const model[] = {
        "object.model.file=",
        "camera.fit=true",
        "camera.orbit=30 20",
        "light.camera.direction=camera",
        "light.camera.intensity=0.7",
        "scene.ambient=0.3",
        "scene.background=#5a7fa8", // a mid blue, which no white, grey or black matches
        NULL,
    };
    const char *const *keys = path_is_shader(path) ? shader : model;
    Entry *entry = override_apply(*keys++, path, document, diagnostics);
    if (entry) {
        entry->text = path; // after parsing, so that no character in it has a meaning
    }
    while (entry && *keys) {
        entry = override_apply(*keys++, path, document, diagnostics);
    }
    return entry != NULL;
}
