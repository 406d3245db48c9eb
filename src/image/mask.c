#include "image/mask.h"

#include <math.h>

#include "base/macros.h"

// The two texels round the centre of texel `at` of `count`, in a row of `source_count`.
typedef struct {
    size_t low, high;
    float share; // of the high one
} Neighbours;

static Neighbours neighbours(size_t at, size_t count, size_t source_count) {
    const double place = fmax(((double)at + 0.5) * (double)source_count / (double)count - 0.5, 0);
    const size_t low = (size_t)place;
    return (Neighbours){low, MIN(low + 1, source_count - 1), (float)(place - (double)low)};
}

static Pixel mix(Pixel a, Pixel b, float share) {
    const float rest = 1 - share;
    return (Pixel){(uint8_t)lrintf((float)a.r * rest + (float)b.r * share),
                   (uint8_t)lrintf((float)a.g * rest + (float)b.g * share),
                   (uint8_t)lrintf((float)a.b * rest + (float)b.b * share),
                   (uint8_t)lrintf((float)a.a * rest + (float)b.a * share)};
}

// What `source` shows at a pixel of `target` when it is stretched over it.
static Pixel stretched(const Image *source, const Image *target, size_t x, size_t y) {
    if (source->width == target->width && source->height == target->height) {
        return image_row(source, y)[x];
    }
    const Neighbours across = neighbours(x, target->width, source->width);
    const Neighbours down = neighbours(y, target->height, source->height);
    const Pixel *const upper = image_row(source, down.low);
    const Pixel *const lower = image_row(source, down.high);
    return mix(mix(upper[across.low], upper[across.high], across.share),
               mix(lower[across.low], lower[across.high], across.share), down.share);
}

bool image_apply_mask(Image *image, const Image *mask, Error *error) {
    Image masked;
    if (!image_allocate(&masked, MAX(image->width, mask->width), MAX(image->height, mask->height),
                        error)) {
        return false;
    }
    const bool by_grey = image_is_opaque(mask);
    for (size_t y = 0; y < masked.height; y++) {
        for (size_t x = 0; x < masked.width; x++) {
            const Pixel cover = stretched(mask, &masked, x, y);
            Pixel pixel = stretched(image, &masked, x, y);
            pixel.a = alpha_multiply(pixel.a, by_grey ? pixel_luma(cover) : cover.a);
            image_row(&masked, y)[x] = pixel;
        }
    }
    image_release(image);
    *image = masked;
    return true;
}
