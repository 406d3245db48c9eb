// Numbers as binary files store them, whatever this processor's byte order.
#pragma once

#include <endian.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    enum { NUMBER_UNSIGNED, NUMBER_SIGNED, NUMBER_REAL } kind;
    size_t size; // 1, 2 or 4; of a real, 4 or 8
} NumberType;

// In the order of both glTF and PLY: int8, uint8, int16, uint16, int32, uint32, float, double.
static inline NumberType number_type(size_t index) {
    return index < 6 ? (NumberType){index % 2 ? NUMBER_UNSIGNED : NUMBER_SIGNED, 1U << index / 2}
                     : (NumberType){NUMBER_REAL, index == 6 ? 4 : 8};
}

static inline uint32_t bytes_read_u32(const void *bytes) {
    uint32_t value = 0;
    memcpy(&value, bytes, sizeof value);
    return le32toh(value);
}

// Little-endian.
static inline double bytes_read_number(const void *bytes, NumberType type) {
    const uint8_t *const at = bytes;
    if (type.size == sizeof(double)) {
        const union {
            uint64_t bits;
            double real;
        } wide = {bytes_read_u32(at) | (uint64_t)bytes_read_u32(at + 4) << 32};
        return wide.real;
    }
    const union {
        uint32_t bits;
        float real;
    } value = {type.size == 4 ? bytes_read_u32(at) : at[0] | (type.size == 2 ? at[1] * 256U : 0)};
    const uint32_t sign = type.kind == NUMBER_SIGNED ? 1U << (8 * type.size - 1) : 0;
    return type.kind == NUMBER_REAL ? value.real : (double)(value.bits ^ sign) - sign;
}
