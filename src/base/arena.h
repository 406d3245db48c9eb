// An arena allocator: many allocations, freed together. A zeroed Arena is empty. Each function
// returns NULL when memory is short, and `failed` then stays set.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/macros.h"

typedef struct {
    struct ArenaBlock *newest;
    bool failed;
} Arena;

void arena_release(Arena *arena);

// Moves all that `other` holds into `arena`.
void arena_absorb(Arena *arena, Arena *other);

// Zeroed, and aligned for any type.
void *arena_allocate(Arena *arena, size_t count, size_t item_size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size);

// The first `length` bytes of `text`, and a NUL.
char *arena_text(Arena *arena, const char *text, size_t length);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

// Moves a string from the heap into the arena. Takes NULL as a failed allocation.
char *arena_adopt(Arena *arena, char *text);
