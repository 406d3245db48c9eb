// Reading Jansson's values where a file may hold anything. Like Jansson's own look-ups, these take
// NULL for a value that is absent, so they can be chained.
#pragma once

#include <jansson.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

// `at` is one of Jansson's iterators.
#define FOR_EACH_MEMBER(at, object)                                                                \
    for (void *(at) = json_object_iter(object); (at); (at) = json_object_iter_next(object, at))

static inline json_t *member(const json_t *object, const char *key) {
    return json_object_get(object, key);
}

static inline const char *member_text(const json_t *object, const char *key) {
    return json_is_string(member(object, key)) ? json_string_value(member(object, key)) : "";
}

static inline double number_of(const json_t *value, double if_absent) {
    return json_is_number(value) ? json_number_value(value) : if_absent;
}

// SIZE_MAX for what is there but is no whole number of 32 bits.
static inline size_t size_of(const json_t *value, size_t if_absent) {
    const double number = number_of(value, -1);
    const bool whole = number >= 0 && number <= UINT32_MAX && number == floor(number);
    return value ? (whole ? (size_t)number : SIZE_MAX) : if_absent;
}

static inline size_t member_size(const json_t *object, const char *key, size_t if_absent) {
    return size_of(member(object, key), if_absent);
}
