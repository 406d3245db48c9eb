// --watch: a run that is repeated whenever one of its files is saved.
#pragma once

#include "run/listener.h"

// Returns only if memory runs short. The spec's `watch` must be set.
Status run_watching(const RunSpec *spec, const RunListener *listener);
