#include "verify/shards.h"

#include <stdlib.h>
#include <string.h>

// Two unsplit runs are never one, though their scenes have the same names.
static bool are_of_one_run(const ShardResult *a, const ShardResult *b) {
    const Shard first = a->run.shard;
    const Shard second = b->run.shard;
    return a == b || (first.run == second.run && (first.count > 1 || second.count > 1));
}

static bool check_pair(const ShardResult *a, const ShardResult *b, Error *error) {
    const Shard first = a->run.shard;
    const Shard second = b->run.shard;
    if (first.count != second.count) {
        return FAIL(error,
                    "'%s' is shard %zu/%zu and '%s' is shard %zu/%zu: the run was split in two "
                    "different ways",
                    a->file, first.index + 1, first.count, b->file, second.index + 1, second.count);
    }
    return first.index != second.index ||
           FAIL(error, "shard %zu/%zu is given twice, as '%s' and as '%s'", first.index + 1,
                first.count, a->file, b->file);
}

// With `any_run` a shard of another run counts too, if that is split in the same way.
static const ShardResult *find_shard(const ShardResult *shards, size_t count,
                                     const ShardResult *sibling, size_t index, bool any_run) {
    for (size_t i = 0; i < count; i++) {
        const Shard shard = shards[i].run.shard;
        if (shard.index == index && shard.count == sibling->run.shard.count &&
            (any_run || are_of_one_run(&shards[i], sibling))) {
            return &shards[i];
        }
    }
    return NULL;
}

// If each shard has a next one, and the last has a first, then all are there.
static bool check_next_is_there(const ShardResult *shards, size_t count, const ShardResult *shard,
                                Error *error) {
    const size_t parts = shard->run.shard.count;
    const size_t next = (shard->run.shard.index + 1) % parts;
    if (find_shard(shards, count, shard, next, false)) {
        return true;
    }
    const ShardResult *const stranger = find_shard(shards, count, shard, next, true);
    return stranger ? FAIL(error,
                           "shard %zu/%zu is missing: '%s' has that number, but is from a run of "
                           "other scenes than '%s'",
                           next + 1, parts, stranger->file, shard->file)
                    : FAIL(error, "shard %zu/%zu is missing from the run that wrote '%s'", next + 1,
                           parts, shard->file);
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
            if (hash_map_get(&holders, key, &holder) &&
                !are_of_one_run(&shards[holder], &shards[i])) {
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

bool shards_check_complete(const ShardResult *shards, size_t count, Error *error) {
    for (size_t i = 0; i < count; i++) {
        for (size_t j = i + 1; j < count; j++) {
            if (are_of_one_run(&shards[i], &shards[j]) &&
                !check_pair(&shards[i], &shards[j], error)) {
                return false;
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!check_next_is_there(shards, count, &shards[i], error)) {
            return false;
        }
    }
    return check_runs_are_disjoint(shards, count, error);
}

// Shards seldom disagree on a version or a driver. Where they do, the report names each.
static const char *join_distinct(const char *list, const char *item, Arena *arena) {
    if (!item || (list && strstr(list, item))) {
        return list;
    }
    return arena_printf(arena, "%s%s%s", list ? list : "", list ? "; " : "", item);
}

// The scenes' indices are counted on from `first_index`.
static bool move_results(RunResult *shard, size_t first_index, RunResult *whole) {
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
    whole->version = join_distinct(whole->version, shard->version, &whole->arena);
    whole->driver = join_distinct(whole->driver, shard->driver, &whole->arena);
    whole->seconds += shard->seconds;
    status_raise(&whole->status, shard->status);
    return !whole->arena.failed;
}

static int by_index(const void *a, const void *b) {
    const size_t first = ((const SceneResult *)a)->index;
    const size_t second = ((const SceneResult *)b)->index;
    return (first > second) - (first < second);
}

static int by_path(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool is_first_of_its_run(const ShardResult *shards, size_t which) {
    for (size_t i = 0; i < which; i++) {
        if (are_of_one_run(&shards[i], &shards[which])) {
            return false;
        }
    }
    return true;
}

bool shards_merge(ShardResult *shards, size_t count, RunResult *whole) {
    *whole = (RunResult){.shard = {.count = 1, .run = count > 0 ? shards[0].run.shard.run : 0}};
    for (size_t i = 0; i < count; i++) {
        if (!is_first_of_its_run(shards, i)) {
            continue;
        }
        const size_t earlier = whole->scenes.count;
        const size_t first_index = earlier > 0 ? whole->scenes.items[earlier - 1].index + 1 : 0;
        for (size_t j = i; j < count; j++) {
            if (are_of_one_run(&shards[i], &shards[j]) &&
                !move_results(&shards[j].run, first_index, whole)) {
                return false;
            }
        }
        ARRAY_SORT(&whole->scenes, by_index);
    }
    ARRAY_SORT(&whole->orphans, by_path);
    return true;
}
