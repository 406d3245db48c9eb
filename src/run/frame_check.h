// Gives a drawn frame to the checks of src/verify.
#pragma once

#include "run/frame_job.h"

// Compares it with its golden, the other scenes and its probes, and adds to the job's result.
void frame_check(FrameJob *frame);
