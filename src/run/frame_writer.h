// Writes the frames of one scene. Other threads encode them while the next ones are drawn.
#pragma once

#include "image/encode.h"
#include "run/frame_job.h"

enum { MOST_PENDING_FRAMES = 8 };

typedef struct {
    const struct FrameWriter *writer;
    size_t number;
    Image picture;
    size_t pixel_count;

    Job encoding;
    Buffer encoded;
    bool failed;
    Error error;
} PendingFrame;

// Start from (FrameWriter){.job = job}, and leave it in place.
typedef struct FrameWriter {
    SceneJob *job;

    PendingFrame pending[MOST_PENDING_FRAMES]; // a ring
    size_t begun;
    size_t ended;
    size_t pending_pixels;
    bool failed;
    MovieSpec shape; // of the first frame, whatever the format

    // Where frames go one after another into one file.
    MovieWriter *movie;
    OutputFile *stream;
    AnimatedPng animation;
} FrameWriter;

// Takes the frame's picture over. An error reaches the job in this call or a later one.
void frame_write(FrameWriter *writer, FrameJob *frame);

// Waits for the last frames. A file of several frames appears only if the job has had no error.
void frame_writer_finish(FrameWriter *writer);
