// The decoders behind image_decode(), private to this folder. Each starts from an empty image and,
// when it fails, leaves what it has allocated there for the caller to release.
#pragma once

#include "image/bytes.h"
#include "image/image.h"

bool decode_jpeg(Bytes file, uint32_t max_side, Image *image, Error *error);
bool decode_png(Bytes file, uint32_t max_side, Image *image, Error *error);
bool decode_webp(Bytes file, uint32_t max_side, Image *image, Error *error);

// A fast path for valid 8-bit RGB and RGBA files that are not interlaced, as goldens and most
// screenshots are. It declines all else with no reason; decode_png() then reads the file, or says
// what is wrong.
bool decode_plain_png(Bytes file, uint32_t max_side, Image *image);

// The EXIF orientation in a JPEG's APP1 segment: 1 to 8, or 0 if it gives none.
unsigned exif_orientation(Bytes segment);

// Rotates and mirrors the stored pixels, so that the picture stands upright.
bool exif_apply_orientation(Image *image, unsigned orientation, Error *error);
