// How near and how far along the view the drawables lie.
#pragma once

#include "stage/stage.h"

// Of what is between the four sides of the view. With nothing there, `nearest` is above `farthest`.
typedef struct {
    double nearest;
    double farthest;
    bool unbounded; // something runs on past `farthest`, to infinity
} DepthRange;

// Bounding boxes stand in for most meshes, so the range may be wider than the true one. `nearest`
// is refined no further once it is down to `near_enough`.
DepthRange depth_range_of(const Stage *stage, const Viewpoint *viewpoint, double near_enough);
