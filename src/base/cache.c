#include "base/cache.h"

#include <assert.h>
#include <stdlib.h>

void cache_release(Cache *cache) {
    for (size_t i = 0; i < cache->entries.count; i++) {
        cache->destroy(cache->entries.items[i].value, cache->context);
    }
    free(cache->entries.items);
    hash_map_release(&cache->index);
    *cache = (Cache){0};
}

void *cache_get(Cache *cache, Hash key) {
    size_t at = 0;
    if (!hash_map_get(&cache->index, key, &at)) {
        return NULL;
    }
    cache->entries.items[at].idle_frames = 0;
    return cache->entries.items[at].value;
}

bool cache_put(Cache *cache, Hash key, void *value, size_t bytes) {
    assert(value);
    if (!ARRAY_RESERVE(&cache->entries, 1) ||
        !hash_map_put(&cache->index, key, cache->entries.count)) {
        cache->destroy(value, cache->context);
        return false;
    }
    cache->entries.items[cache->entries.count++] = (CacheEntry){key, value, bytes, 0};
    return true;
}

static void rebuild_index(Cache *cache) {
    hash_map_clear(&cache->index);
    for (size_t i = 0; i < cache->entries.count; i++) {
        (void)hash_map_put(&cache->index, cache->entries.items[i].key, i);
    }
}

void cache_end_frame(Cache *cache) {
    size_t kept = 0;
    size_t idle_bytes = 0;
    for (size_t i = 0; i < cache->entries.count; i++) {
        CacheEntry entry = cache->entries.items[i];
        const size_t bytes = entry.idle_frames > 0 ? entry.bytes : 0;
        if (entry.idle_frames > cache->max_idle_frames ||
            bytes > cache->max_idle_bytes - idle_bytes) {
            cache->destroy(entry.value, cache->context);
            continue;
        }
        idle_bytes += bytes;
        entry.idle_frames++;
        cache->entries.items[kept++] = entry;
    }
    if (kept < cache->entries.count) {
        cache->entries.count = kept;
        rebuild_index(cache);
    }
}
