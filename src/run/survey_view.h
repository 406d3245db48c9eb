// A frame as the run's view and feed ask for it.
#pragma once

#include "run/scene_job.h"

// Stages the frame, or its feed. As scene_job_stage() otherwise.
bool view_stage(SceneJob *job, const Scene *scene, Stage *stage);

// Brings the job's blend map up to date for this feed.
bool view_find_blend(SceneJob *job, const Stage *feed);

// As scene_job_draw(), but the colours of a feed are blended.
bool view_draw(SceneJob *job, const Stage *stage, View view, Image *image);

// Appends the view's numbers as a PFM. `drawn` is what view_draw() gave, not yet painted.
bool view_encode_numbers(SceneJob *job, const Stage *stage, View view, const Image *drawn,
                         Buffer *out);
