// One frame of a scene's job, from its numbers to its pictures.
#pragma once

#include "run/scene_job.h"

// Start from (FrameJob){.job = job}.
typedef struct {
    SceneJob *job;
    Scene scene;
    Stage stage;

    Image picture;
    Image colors; // for the probes, if `picture` is another view
    Image others[OTHER_COUNT];
    Buffer pfm; // the file, if the output is the view's numbers
} FrameJob;

void frame_release(FrameJob *frame);

// Works out the scene at that frame, and loads what it needs. False after an error, or if the frame
// is neither written nor checked.
bool frame_stage(FrameJob *frame, size_t number);

// Draws its pictures, and warns if they cannot be what was meant. False after an error, and in a
// run that only validates.
bool frame_draw(FrameJob *frame);
