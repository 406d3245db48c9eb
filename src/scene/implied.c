#include "scene/implied.h"

#include "base/path.h"
#include "model/model.h"

bool path_is_shader(const char *path) {
    return path_has_extension(path, ".frag") || path_has_extension(path, ".fs") ||
           path_has_extension(path, ".glsl");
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
    return model_format_is_known(path) ? model : NULL;
}
