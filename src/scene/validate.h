// The rules that span several keys, checked on one frame.
#pragma once

#include "scene/scene.h"

// A section that breaks a rule becomes unsound for this frame. Probes are checked only if the
// picture's size is known.
void validate_scene(Scene *scene, bool knows_size, Diagnostics *diagnostics);
