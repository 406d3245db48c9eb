// A plan: draws what a survey needs, and writes its files.
#pragma once

#include "run/path_conflicts.h"
#include "run/scene_job.h"

// Sets the folder of a scene's plan, and notes each file that plan_write() will write there.
void plan_choose_paths(const RunSpec *spec, const Scene *scene, JobList *list, JobEntry *entry,
                       PathConflicts *conflicts);

// A run that only validates writes nothing.
void plan_write(SceneJob *job);
