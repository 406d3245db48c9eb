// Checking that a pixel, or a box of them, has the colour that a [probe] expects.
#pragma once

#include "verify/finding.h"

// The probe must lie inside the picture.
Finding probe_check(const Probe *probe, const Image *picture, Arena *arena);
