// Makes a stage from one frame of a scene.
#pragma once

#include "stage/stage.h"

// Passes over sections that are not sound, so that it can add to the errors of a bad scene. The
// stage can be drawn only if `diagnostics` holds no error, and is to be released in any case.
void stage_build(const Scene *scene, Assets *assets, Stage *stage, Diagnostics *diagnostics);

// The same, seen through a real projector's lens at its resolution, over black, and with no real
// projector's slide or outline.
void stage_build_feed(const Scene *scene, size_t projector, Assets *assets, Stage *stage,
                      Diagnostics *diagnostics);
