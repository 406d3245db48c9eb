#pragma once

#include "run/preflight.h"
#include "verify/result.h"

// Adds the goldens that no scene owns to the run's result. Each is listed by just one shard.
bool orphans_find(const RunSpec *spec, const JobList *list, const GoldenClaims *claims,
                  RunResult *run, Error *error);
