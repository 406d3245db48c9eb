// The scenes that a shader file and a model file stand for.
#pragma once

#include <stdbool.h>

bool path_is_shader(const char *path);

// The keys of the file's scene, as -D writes them, up to a NULL. The first lacks its value, which
// is the file's path. NULL for a file that is neither a shader nor a model.
const char *const *implied_scene_keys(const char *path);
