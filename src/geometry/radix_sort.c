#include "geometry/radix_sort.h"

#include <stdlib.h>

#include "base/memory.h"

enum { DIGIT_BITS = 8, DIGIT_VALUES = 1 << DIGIT_BITS };

static void sort_by_digit(const SortItem *from, SortItem *to, size_t count, unsigned shift) {
    size_t starts[DIGIT_VALUES + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        starts[(from[i].key >> shift) % DIGIT_VALUES + 1]++;
    }
    for (size_t digit = 1; digit < DIGIT_VALUES; digit++) {
        starts[digit] += starts[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[starts[(from[i].key >> shift) % DIGIT_VALUES]++] = from[i];
    }
}

bool radix_sort(SortItem *items, size_t count) {
    if (count < 2) {
        return true;
    }
    SortItem *const spare = memory_allocate(count, sizeof *spare);
    if (!spare) {
        return false;
    }
    for (unsigned shift = 0; shift < 32; shift += 2 * DIGIT_BITS) {
        sort_by_digit(items, spare, count, shift);
        sort_by_digit(spare, items, count, shift + DIGIT_BITS);
    }
    free(spare);
    return true;
}
