// Joining the results of a run's shards into those of the whole run.
#pragma once

#include "verify/result.h"

typedef struct {
    const char *file; // that it was read from
    RunResult run;
    size_t group; // for shards_merge(): the place of the first file from the same run
} ShardResult;

// Moves the results of `shard` into their places in `whole`, with their indices counted on from
// `first_index`. False if memory is short.
bool shards_add(RunResult *whole, RunResult *shard, size_t first_index);

// Moves all their results into `whole`, which is to be released whatever the result. Fails if a
// shard is missing or is given twice. The shards of several runs may be mixed.
bool shards_merge(ShardResult *shards, size_t count, RunResult *whole, Error *error);
