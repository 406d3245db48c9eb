// Reads a video from front to back through the ffmpeg program, one picture in memory at a time.
// Times are seconds from its first picture. Errors give the cause, not the file's name.
#pragma once

#include "base/hash.h"
#include "image/image.h"

typedef struct Video Video;

// `time` is the first that will be asked for. ffmpeg lives no longer than the calling thread. NULL
// on failure.
Video *video_open(const char *path, double time, uint32_t max_side, Error *error);
void video_destroy(Video *video);

// The earliest time that it can still show.
double video_position(const Video *video);

// The picture that is on screen at `time`, or the last one after the end; good until the next
// call. `time` is not before the position. `pixels` gets a hash of the picture. NULL on failure.
const Image *video_picture_at(Video *video, double time, Hash *pixels, Error *error);
