// The scenes that a shader file and a model file stand for.
#pragma once

#include "scene/document.h"

bool path_is_shader(const char *path);
bool path_implies_scene(const char *path);

// Adds that scene to an empty document, which `path` must outlive.
bool implied_scene_read(const char *path, Document *document, Diagnostics *diagnostics);
