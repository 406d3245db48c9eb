#include "image/decoders.h"

#include <string.h>

enum { ORIENTATION_TAG = 0x112, TYPE_LONG = 4, ENTRY_SIZE = 12 };

// A number in the byte order of the TIFF structure, or 0 if it lies past the end.
static uint32_t number_at(Bytes tiff, size_t offset, size_t size) {
    if (offset > tiff.size || size > tiff.size - offset) {
        return 0;
    }
    const bool big_endian = tiff.data[0] == 'M';
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | tiff.data[offset + (big_endian ? i : size - 1 - i)];
    }
    return number;
}

unsigned exif_orientation(Bytes segment) {
    static const char label[] = "Exif\0";
    if (segment.size < sizeof label || memcmp(segment.data, label, sizeof label) != 0) {
        return 0;
    }
    const Bytes tiff = bytes_after(segment, sizeof label);
    const size_t directory = number_at(tiff, 4, 4);
    const size_t entry_count = number_at(tiff, 2, 2) == 42 ? number_at(tiff, directory, 2) : 0;
    for (size_t i = 0; i < entry_count; i++) {
        const size_t entry = directory + 2 + i * ENTRY_SIZE;
        if (number_at(tiff, entry, 2) == ORIENTATION_TAG) {
            const size_t size = number_at(tiff, entry + 2, 2) == TYPE_LONG ? 4 : 2;
            const uint32_t orientation = number_at(tiff, entry + 8, size);
            return orientation <= 8 ? orientation : 0;
        }
    }
    return 0;
}

// A band of rows at a time, so that the columns being read stay in the cache.
static bool transpose(Image *image, Error *error) {
    enum { BAND = 32 };
    Image turned;
    if (!image_allocate(&turned, image->height, image->width, error)) {
        return false;
    }
    for (size_t top = 0; top < image->height; top += BAND) {
        const size_t bottom = MIN(top + BAND, image->height);
        for (size_t x = 0; x < image->width; x++) {
            Pixel *const target = image_row(&turned, x);
            for (size_t y = top; y < bottom; y++) {
                target[y] = image_row(image, y)[x];
            }
        }
    }
    image_release(image);
    *image = turned;
    return true;
}

bool exif_apply_orientation(Image *image, unsigned orientation, Error *error) {
    static const struct {
        bool transpose, left_right, top_bottom;
    } steps[] = {
        [2] = {false, true, false}, [3] = {false, true, true}, [4] = {false, false, true},
        [5] = {true, false, false}, [6] = {true, true, false}, [7] = {true, true, true},
        [8] = {true, false, true},
    };
    if (steps[orientation].transpose && !transpose(image, error)) {
        return false;
    }
    image_flip(image, steps[orientation].left_right, steps[orientation].top_bottom);
    return true;
}
