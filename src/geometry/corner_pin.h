// Corner pinning: mapping a texture onto a quadrilateral by a homography.
#pragma once

#include "geometry/homogeneous.h"

// The W multipliers that lay a rectangle on four corners with no kink. False if the corners are not
// convex. `clip_from_object` matters only when they do not lie in one plane.
bool corner_pin(const Vector corners[4], const mat4s *clip_from_object, double multipliers[4]);

// Changes those multipliers to take the quadrilateral of four (u, v) pairs in place of a rectangle.
// False if that is not convex.
bool corner_pin_from_uvs(const double uvs[8], double multipliers[4]);
