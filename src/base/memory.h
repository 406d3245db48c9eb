// Allocation for large arrays, such as pixels and vertices.
#pragma once

#include <stddef.h>

// Uninitialised room for `count` items, to be passed to free(). NULL if the product overflows or
// memory is short, never because it is zero. Large blocks ask the kernel for huge pages.
void *memory_allocate(size_t count, size_t item_size);

// Like reallocarray(), with the same request for huge pages.
void *memory_resize(void *block, size_t count, size_t item_size);
