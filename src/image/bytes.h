// A view of bytes, big-endian numbers, and byte arithmetic that compilers can vectorise.
#pragma once

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

static inline Bytes bytes_after(Bytes bytes, size_t count) {
    assert(count <= bytes.size);
    return (Bytes){bytes.data + count, bytes.size - count};
}

static inline uint32_t bytes_get_32(const uint8_t *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static inline void bytes_put_16(uint8_t *at, uint32_t value) {
    at[0] = (uint8_t)(value >> 8);
    at[1] = (uint8_t)value;
}

static inline void bytes_put_32(uint8_t *at, uint32_t value) {
    bytes_put_16(at, value >> 16);
    bytes_put_16(at + 2, value);
}

static inline uint8_t byte_min(uint8_t a, uint8_t b) {
    return a < b ? a : b;
}

static inline uint8_t byte_max(uint8_t a, uint8_t b) {
    return a > b ? a : b;
}

static inline uint8_t byte_distance(uint8_t a, uint8_t b) {
    return (uint8_t)(byte_max(a, b) - byte_min(a, b));
}
