#pragma once

#include "scene/scene.h"

// The rules that bind one key to another. A section that breaks one is unsound for this frame.
void validate_scene(Scene *scene, bool knows_size, Diagnostics *diagnostics);
