#include "verify/shards.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// Shards seldom disagree on a version or a driver. Where they do, the report names each.
static const char *join_distinct(const char *list, const char *item, Arena *arena) {
    if (!item || (list && strstr(list, item))) {
        return list;
    }
    return arena_printf(arena, "%s%s%s", list ? list : "", list ? "; " : "", item);
}

static int by_index(const void *a, const void *b) {
    const size_t first = ((const SceneResult *)a)->index;
    const size_t second = ((const SceneResult *)b)->index;
    return (first > second) - (first < second);
}

static int by_path(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool shards_add(RunResult *whole, RunResult *shard, size_t first_index) {
    if (!ARRAY_RESERVE(&whole->scenes, shard->scenes.count) ||
        !ARRAY_RESERVE(&whole->orphans, shard->orphans.count)) {
        return false;
    }
    for (size_t i = 0; i < shard->scenes.count; i++) {
        shard->scenes.items[i].index += first_index;
        whole->scenes.items[whole->scenes.count++] = shard->scenes.items[i];
    }
    for (size_t i = 0; i < shard->orphans.count; i++) {
        whole->orphans.items[whole->orphans.count++] = shard->orphans.items[i];
    }
    shard->scenes.count = shard->orphans.count = 0;
    ARRAY_SORT(&whole->scenes, by_index);
    ARRAY_SORT(&whole->orphans, by_path);
    whole->shards_present++;
    whole->version = join_distinct(whole->version, shard->version, &whole->arena);
    whole->driver = join_distinct(whole->driver, shard->driver, &whole->arena);
    // In whole milliseconds, as JSON holds it, so that merging again gives the same report.
    whole->seconds = round((whole->seconds + shard->seconds) * 1000) / 1000;
    status_raise(&whole->status, shard->status);
    return !whole->arena.failed;
}

// Two unsplit runs are never one, though their scenes have the same names.
static bool are_of_one_run(Shard a, Shard b) {
    return a.run == b.run && (a.count > 1 || b.count > 1);
}

static int by_group_and_shard(const void *a, const void *b) {
    const ShardResult *const first = a;
    const ShardResult *const second = b;
    const bool one_group = first->group == second->group;
    const size_t left = one_group ? first->run.shard.index : first->group;
    const size_t right = one_group ? second->run.shard.index : second->group;
    return (left > right) - (left < right);
}

// Takes the files of one run, in the order of their shards.
static bool check_complete(const ShardResult *shards, size_t count, Error *error) {
    const size_t parts = shards[0].run.shard.count;
    size_t present = 0; // so many are there, from the first on
    for (size_t i = 0; i < count; i++) {
        const Shard shard = shards[i].run.shard;
        if (shard.count != parts) {
            return FAIL(error,
                        "'%s' is one of %zu shards and '%s' one of %zu: the run was split "
                        "in two different ways",
                        shards[0].file, parts, shards[i].file, shard.count);
        }
        if (i > 0 && shard.index == shards[i - 1].run.shard.index) {
            return FAIL(error, "shard %zu/%zu is given twice, as '%s' and as '%s'", shard.index + 1,
                        parts, shards[i - 1].file, shards[i].file);
        }
        present += shard.index == present;
    }
    return present == parts ||
           FAIL(error,
                "shard %zu/%zu is missing from the run that wrote '%s'; only shards that "
                "were given the same scenes count as one run",
                present + 1, parts, shards[0].file);
}

// Two runs that took the same scene would also have given its pictures the same names.
static bool check_runs_are_disjoint(const ShardResult *shards, size_t count, Error *error) {
    HashMap holders = {0};
    bool disjoint = true;
    for (size_t i = 0; disjoint && i < count; i++) {
        for (size_t n = 0; disjoint && n < shards[i].run.scenes.count; n++) {
            const SceneResult *const scene = &shards[i].run.scenes.items[n];
            const Hash key = scene_result_identity(scene);
            size_t holder = i;
            if (hash_map_get(&holders, key, &holder) && shards[holder].group != shards[i].group) {
                disjoint = FAIL(error, "the result of '%s' is given twice, in '%s' and in '%s'",
                                scene->name, shards[holder].file, shards[i].file);
            } else {
                disjoint = hash_map_put(&holders, key, i) || FAIL_OUT_OF_MEMORY(error);
            }
        }
    }
    hash_map_release(&holders);
    return disjoint;
}

bool shards_merge(ShardResult *shards, size_t count, RunResult *whole, Error *error) {
    assert(count > 0);
    *whole = (RunResult){.shard = {.count = 1, .run = shards[0].run.shard.run}};
    for (size_t i = 0; i < count; i++) {
        size_t first = 0;
        while (first < i && !are_of_one_run(shards[first].run.shard, shards[i].run.shard)) {
            first++;
        }
        shards[i].group = first;
    }
    qsort(shards, count, sizeof *shards, by_group_and_shard);
    bool merged = check_runs_are_disjoint(shards, count, error);
    for (size_t start = 0, end = 0; merged && start < count; start = end) {
        const size_t earlier = whole->scenes.count;
        const size_t first_index = earlier > 0 ? whole->scenes.items[earlier - 1].index + 1 : 0;
        for (; merged && end < count && shards[end].group == shards[start].group; end++) {
            merged = shards_add(whole, &shards[end].run, first_index) || FAIL_OUT_OF_MEMORY(error);
        }
        merged = merged && check_complete(shards + start, end - start, error);
    }
    return merged;
}
