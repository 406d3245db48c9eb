// A hash table from a Hash to an index into the caller's own array. A zeroed HashMap is empty.
#pragma once

#include "base/hash.h"

typedef struct {
    struct HashSlot *slots;
    size_t count;
    size_t capacity;
} HashMap;

void hash_map_release(HashMap *map);

// Keeps the memory, so putting back no more than was there cannot fail.
void hash_map_clear(HashMap *map);

// Adds or replaces. False if memory is short.
bool hash_map_put(HashMap *map, Hash key, size_t index);

// `index` may be NULL.
bool hash_map_get(const HashMap *map, Hash key, size_t *index);
