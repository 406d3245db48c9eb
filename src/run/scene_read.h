// The first step of a scene's job.
#pragma once

#include "run/scene_job.h"

// Reads the scene and those that its [test] names, and looks for errors in all its frames, so that
// a run does not stop at frame 900 of 1000 for what could be known at the start.
void scene_read(SceneJob *job);
