// The comparison of two single files, which can also write their difference.
#pragma once

#include "run/listener.h"

Status compare_files(const RunSpec *spec, const RunListener *listener, const Test *test);
