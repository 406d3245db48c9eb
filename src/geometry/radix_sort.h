// Sorting triangles by the million, where qsort() would take longer than drawing them.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint32_t key;
    uint32_t value;
} SortItem;

// By rising key; equal keys keep their order. False if memory is short.
bool radix_sort(SortItem *items, size_t count);

// Keys rise as the numbers do.
static inline uint32_t sort_key_of_float(float number) {
    uint32_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}
