// Warnings about a stage that can be drawn, but will not look as its author meant.
#pragma once

#include "stage/stage.h"

// If no object shows, warns with the reason for each. Otherwise it warns only of what vanishes for
// a reason that the scene did not ask for, such as the default `far`. Geometry alone tells most
// cases; the rest need the picture as drawn in colour, which may be NULL.
void visibility_explain(const Stage *stage, const Image *picture, Diagnostics *diagnostics);
bool visibility_shows_nothing(const Stage *stage, const Image *picture);

// Warns, with the reason, of each projector that reaches nothing.
void coverage_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics);

// Warns if two surfaces in view are apart, but by less than the depth buffer can tell.
void depth_precision_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics);
