// Frames to a GIF, MP4 or WebM file, through the ffmpeg program. The file appears whole or not at
// all. Errors name the file, and quote ffmpeg.
#pragma once

#include "base/output_file.h"
#include "image/image.h"

typedef enum { MOVIE_GIF, MOVIE_MP4, MOVIE_WEBM } MovieFormat;

typedef struct {
    MovieFormat format;
    uint32_t width;
    uint32_t height;
    double fps;
    bool alpha; // kept by GIF (all or nothing) and WebM; an MP4 is laid over black
    bool loop;  // for a GIF
} MovieSpec;

typedef struct MovieWriter MovieWriter;

// Starts ffmpeg, which lives no longer than the calling thread. NULL on failure.
MovieWriter *movie_writer_create(const char *path, OutputFlags flags, const MovieSpec *spec,
                                 Error *error);

// `frame` has the movie's size. After a failure the writer can only be destroyed.
bool movie_writer_add(MovieWriter *writer, const Image *frame, Error *error);

// Puts the file in place. Destroying a writer that was not committed leaves no trace of it.
bool movie_writer_commit(MovieWriter *writer, Error *error);
void movie_writer_destroy(MovieWriter *writer);
