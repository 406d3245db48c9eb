// Writes the frames of one scene. Another thread encodes each while the next is drawn.
#pragma once

#include "image/encode.h"
#include "run/frame_job.h"

// Start from (FrameWriter){.job = job}, and leave it in place.
typedef struct {
    SceneJob *job;
    MovieSpec shape; // of every frame, whatever the format

    // The rest belongs to the other thread while `writing` runs.
    Job writing;
    size_t number;
    Image picture;
    Buffer encoded;
    bool failed;
    Error error;

    // The file that is open, if any.
    MovieWriter *movie;
    OutputFile *file;
    AnimatedPng animation;
} FrameWriter;

// Takes the frame's picture over. An error reaches the job in this call or a later one.
void frame_write(FrameWriter *writer, FrameJob *frame);

// Waits for the last frame. A file of several frames appears only if the job has had no error.
void frame_writer_finish(FrameWriter *writer);
