// Cameras and projectors whose `points` stand in for their pose, and perhaps for their lens.
#pragma once

#include "geometry/calibration.h"
#include "scene/scene.h"

// Each sets the pose, the angle and the shift from the points, of which there must be some. False,
// with a located error, if they give no answer.
bool calibrate_projector(Projector *projector, Calibration *calibration, Diagnostics *diagnostics);
bool calibrate_camera(Camera *camera, const uint32_t size[2], Calibration *calibration,
                      Diagnostics *diagnostics);

// Appends how well the points fit, and then the solution as keys that can replace them. `size` is
// that of the picture whose pixels they count.
void calibration_describe(const Section *section, const uint32_t size[2],
                          const Calibration *calibration, Buffer *text);
