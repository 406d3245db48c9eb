// Video textures. A file gets one reader, and another only when a time is asked for that all its
// readers have passed.
#pragma once

#include "stage/assets.h"

// `version` is the file's. The picture is good until the next call.
bool videos_get_picture(Assets *assets, const char *path, Hash version, double time,
                        LiveImage *picture, Error *error);
