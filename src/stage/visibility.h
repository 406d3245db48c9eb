// Why a picture lacks an object, or all of them.
#pragma once

#include "stage/stage.h"

// If no object shows, warns with the reason for each. Otherwise it warns only of what vanishes for
// a reason that the scene did not ask for, such as the default `far`. Geometry alone tells most
// cases; the rest need the drawn picture, which may be NULL.
void visibility_explain(const Stage *stage, const Image *picture, Diagnostics *diagnostics);
