// Growable arrays of any type. A zeroed one is empty; free(array.items) releases it.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

typedef ARRAY(const char *) Names;

// Makes room for `extra` more items. False if memory is short; the array is then unchanged.
#define ARRAY_RESERVE(array, extra)                                                                \
    array_reserve(&(array)->items, &(array)->capacity, (array)->count, extra,                      \
                  sizeof(__typeof__(*(array)->items)))

// Appends one item, which may be a compound literal. False if memory is short.
#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, 1) && ((array)->items[(array)->count++] = (__VA_ARGS__), true))

// qsort() must not be given the NULL of an empty array.
#define ARRAY_SORT(array, compare)                                                                 \
    ((array)->count > 1                                                                            \
         ? qsort((array)->items, (array)->count, sizeof(__typeof__(*(array)->items)), compare)     \
         : (void)0)

// For the macros above. `items_address` points at the array's `items`.
bool array_reserve(void *items_address, size_t *capacity, size_t count, size_t extra,
                   size_t item_size);
