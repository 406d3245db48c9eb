// The first step of a scene's job.
#pragma once

#include "run/scene_job.h"

// Reads the scene and those that its [test] names, and looks for errors in all its frames, so that
// a run does not stop at frame 900 of 1000 for what could be known at the start.
void scene_read(SceneJob *job);

// Gives a scene its backdrop's size, if it has none of its own. `file` may be NULL. A backdrop that
// cannot be loaded is reported when the frame is staged.
void scene_size_by_backdrop(SceneJob *job, SceneFile *file);
