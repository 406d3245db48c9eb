#include "scene/implied.h"

#include "base/macros.h"
#include "base/path.h"

bool path_is_shader(const char *path) {
    return path_has_extension(path, ".frag") || path_has_extension(path, ".fs") ||
           path_has_extension(path, ".glsl");
}

static bool path_is_model(const char *path) {
    static const char *const extensions[] = {".obj", ".gltf", ".glb", ".ply", ".stl",
                                             ".fbx", ".dae",  ".3ds", ".3mf"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

const char *const *implied_scene_keys(const char *path) {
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
    if (path_is_shader(path)) {
        return shader;
    }
    return path_is_model(path) ? model : NULL;
}
