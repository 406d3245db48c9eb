// Video textures. A file gets one reader, and another only when a time is asked for that all its
// readers have passed.
#pragma once

#include "base/cache.h"
#include "image/image.h"

// An image that changes from frame to frame. It belongs to whatever made it.
typedef struct {
    const Image *image;
    Hash pixels;
    Hash content; // both as in TextureImage
    Hash shaders;
} LiveImage;

// The `destroy` of a cache of readers.
void videos_destroy_reader(void *value, void *context);

// `version` is the file's. The picture is good until the next call.
bool videos_get_picture(Cache *readers, const char *path, Hash version, double time,
                        LiveImage *picture, Error *error);
