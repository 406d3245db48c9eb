// Z-fighting that comes from the camera's near and far planes.
#pragma once

#include "stage/stage.h"

// Warns if two surfaces in view are apart, but by less than the depth buffer can tell.
void depth_precision_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics);
