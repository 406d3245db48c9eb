#include "image/alpha.h"

#include <string.h>

bool alpha_all_opaque(const Pixel *pixels, size_t count) {
    uint32_t common_bits = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, &pixels[i], sizeof bits);
        common_bits &= bits;
    }
    Pixel common;
    memcpy(&common, &common_bits, sizeof common);
    return common.a == UINT8_MAX;
}

void alpha_premultiply(Pixel *pixels, size_t count) {
    if (alpha_all_opaque(pixels, count)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        pixels[i] = alpha_premultiplied(pixels[i]);
    }
}
