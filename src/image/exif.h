// The EXIF orientation of a photo. Private to this folder.
#pragma once

#include "image/bytes.h"
#include "image/image.h"

// From the content of a JPEG's APP1 segment: 1 to 8, or 0 if it gives none.
unsigned exif_orientation(Bytes segment);

// Rotates and mirrors the stored pixels, so that the picture stands upright.
bool exif_apply_orientation(Image *image, unsigned orientation, Error *error);
