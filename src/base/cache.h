// Keeps costly values from one frame to the next. Only cache_end_frame() and cache_release()
// destroy any, so a pointer stays valid for the rest of the frame that fetched it.
#pragma once

#include "base/array.h"
#include "base/hash_map.h"

typedef struct {
    Hash key;
    void *value;
    size_t bytes;
    size_t idle_frames; // since it was last used
} CacheEntry;

// The owner sets the first four fields, and zeroes the rest.
typedef struct {
    void (*destroy)(void *value, void *context);
    void *context;
    size_t max_idle_frames;
    size_t max_idle_bytes; // for all the unused values together

    ARRAY(CacheEntry) entries;
    HashMap index;
} Cache;

void cache_release(Cache *cache);

// NULL if it is not there. A value that is found counts as used.
void *cache_get(Cache *cache, Hash key);

// Takes the value over. If memory is short it destroys the value and returns false.
bool cache_put(Cache *cache, Hash key, void *value, size_t bytes);

// Evicts the values that are past either limit, but never one that this frame used.
void cache_end_frame(Cache *cache);
