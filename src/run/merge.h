// Joins the JSON reports of a run's shards, and ends as that run would have ended unsplit.
#pragma once

#include "run/listener.h"

// The spec's inputs are the JSON files.
Status run_merge(const RunSpec *spec, const RunListener *listener);
