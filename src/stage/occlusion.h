// Whether shadows keep a projector from a surface, told by sample rays.
#pragma once

#include "stage/occluders.h"

// `fineness` squared rays go from each triangle of the polygon, which is in the world, to the lens.
// A surface with holes is taken to let them all through.
bool occlusion_covers(const Occluders *occluders, const Lens *lens, const Polygon *polygon,
                      size_t fineness);
