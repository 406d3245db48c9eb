// The engine: a RunSpec goes in, and messages and results come out through a RunListener.
#pragma once

#include "run/inputs.h"
#include "run/listener.h"

// Draws or validates the spec's scenes, and returns the run's exit status. It forks, so the process
// must have only one thread. If `inputs` is not NULL it gets the files that the run read, and
// is to be released.
Status run_scenes(const RunSpec *spec, const RunListener *listener, PathList *inputs);
