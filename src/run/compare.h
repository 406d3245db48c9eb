// Checks pictures that any program made against their goldens. It needs no GL.
#pragma once

#include "run/listener.h"

// The spec's two inputs are the goldens and the pictures: both files, or both folders.
Status run_compare(const RunSpec *spec, const RunListener *listener);
