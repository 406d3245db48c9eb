// Joining the results of a run's shards into those of the whole run.
#pragma once

#include "verify/result.h"

typedef struct {
    const char *file; // that it was read from
    RunResult run;
} ShardResult;

// Fails if a shard is missing or is given twice. Runs of different scenes may be mixed.
bool shards_check_complete(const ShardResult *shards, size_t count, Error *error);

// Moves the results out of `shards`, into the order in which an unsplit run gives them. `whole` is
// to be released whatever the result. False if memory is short.
bool shards_merge(ShardResult *shards, size_t count, RunResult *whole);
