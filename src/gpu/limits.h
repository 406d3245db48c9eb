// Checks a scene against the driver's own limits, which can be lower than the program's.
#pragma once

#include "gpu/pass.h"
#include "image/resolve.h"

// Each reports what is past a limit, and returns whether all is within them.
bool limits_check_pass(const Pass *pass, Diagnostics *diagnostics);

// For `count` samples that the pass has drawn.
bool limits_check_shadows(const Pass *pass, const Samples *samples, size_t count,
                          Diagnostics *diagnostics);
