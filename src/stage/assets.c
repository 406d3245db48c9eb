#include "stage/assets.h"

#include <assert.h>

Cache assets_cache(Destructor *destroy, void *context) {
    return (Cache){
        .destroy = destroy, .context = context, .max_idle_frames = 8, .max_idle_bytes = 64 << 20};
}

void assets_init(Assets *assets) {
    *assets = (Assets){0};
    for (AssetKind kind = 0; kind < ASSET_KIND_COUNT; kind++) {
        assets->caches[kind] = assets_cache(NULL, NULL);
    }
}

void assets_release(Assets *assets) {
    for (AssetKind kind = 0; kind < ASSET_KIND_COUNT; kind++) {
        cache_release(&assets->caches[kind]);
    }
}

void assets_end_frame(Assets *assets) {
    for (AssetKind kind = 0; kind < ASSET_KIND_COUNT; kind++) {
        cache_end_frame(&assets->caches[kind]);
    }
}

void *assets_get(Assets *assets, AssetKind kind, Hash key) {
    return cache_get(&assets->caches[kind], key);
}

bool assets_put(Assets *assets, AssetKind kind, Hash key, void *value, size_t bytes,
                Destructor *destroy) {
    Cache *const cache = &assets->caches[kind];
    assert(!cache->destroy || cache->destroy == destroy);
    cache->destroy = destroy;
    return cache_put(cache, key, value, bytes);
}
