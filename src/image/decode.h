// PNG, JPEG and WebP to pixels. The content tells the type. Errors give the cause, not the name.
#pragma once

#include "base/buffer.h"
#include "image/image.h"

// The most that is read of an image file.
#define IMAGE_MAX_FILE_SIZE ((size_t)2047 << 20)

// An image wider or taller than `max_side` is refused from its header. `image` is overwritten, and
// is empty after a failure.
bool image_decode(const void *data, size_t size, uint32_t max_side, Image *image, Error *error);

// The same for a picture that is to be compared. It may have any size, but may not be an animated
// PNG, since only its first frame would be compared.
bool image_decode_still(const Buffer *file, Image *image, Error *error);

// Whether a file is one for video.h to try: it is no picture, nor anything else that we know.
bool image_file_may_be_video(const char *path);
