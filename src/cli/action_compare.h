// Compares pictures that another program made.
#pragma once

#include "run/listener.h"

Status run_compare(const RunSpec *spec, const RunListener *listener);
