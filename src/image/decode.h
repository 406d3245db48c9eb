// PNG, JPEG and WebP to pixels. The content tells the type. Errors give the cause, not the name.
#pragma once

#include "image/image.h"
#include "image/png_text.h"

// The most that is read of an image file.
#define IMAGE_MAX_FILE_SIZE ((size_t)2047 << 20)

// An image wider or taller than `max_side` is refused from its header. `text` may be NULL.
// It and `image` are overwritten, and are empty after a failure.
bool image_decode(const void *data, size_t size, uint32_t max_side, Image *image, PngText *text,
                  Error *error);

// The same for a picture that is to be compared, in memory or in a file. It may have any size,
// but may not be an animated PNG, since only its first frame would be compared.
bool image_decode_still(const void *data, size_t size, Image *image, PngText *text, Error *error);
bool image_load(const char *path, Image *image, PngText *text, Error *error);

// Whether a file is one for video.h to try: it is no picture, nor anything else that we know.
bool image_file_may_be_video(const char *path);
