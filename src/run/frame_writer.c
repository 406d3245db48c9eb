#include "run/frame_writer.h"

#include <assert.h>
#include <stdlib.h>

static bool open_file(FrameWriter *writer, Error *error) {
    const Destination destination = writer->job->destination;
    char *const path = destination_path(destination, writer->job->entry->name, writer->number);
    if (!path) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    const OutputFlags flags = destination_flags(destination);
    if (destination.format == FORMAT_MOVIE) {
        writer->movie = movie_writer_create(path, flags, &writer->shape, error);
    } else {
        writer->file = output_create(path, flags, error);
    }
    free(path);
    return writer->movie || writer->file;
}

static bool commit_file(FrameWriter *writer, Error *error) {
    return writer->movie ? movie_writer_commit(writer->movie, error)
                         : !writer->file || output_commit(writer->file, error);
}

static void close_file(FrameWriter *writer) {
    movie_writer_destroy(writer->movie);
    output_destroy(writer->file);
    writer->movie = NULL;
    writer->file = NULL;
}

static bool encode_as_png(FrameWriter *writer, Error *error) {
    const SceneJob *const job = writer->job;
    return destination_joins_frames(job->destination, job->spec, job->result.frame_count)
               ? encode_animation_frame(&writer->animation, &writer->picture, &writer->encoded,
                                        error)
               : encode_png(&writer->picture, writer->shape.alpha, &writer->encoded, error);
}

// A PFM comes encoded.
static bool append_frame(FrameWriter *writer, Error *error) {
    const OutputFormat format = writer->job->destination.format;
    if (format == FORMAT_MOVIE) {
        return movie_writer_add(writer->movie, &writer->picture, error);
    }
    return (format != FORMAT_PNG || encode_as_png(writer, error)) &&
           (format != FORMAT_JPEG || encode_jpeg(&writer->picture, &writer->encoded, error)) &&
           output_write(writer->file, writer->encoded.data, writer->encoded.length, error);
}

static void write_frame(void *argument) {
    FrameWriter *const writer = argument;
    Error *const error = &writer->error;
    const bool has_own_file = writer->job->destination.kind == DESTINATION_NUMBERED;
    writer->failed =
        !((writer->movie || writer->file || open_file(writer, error)) &&
          append_frame(writer, error) && (!has_own_file || commit_file(writer, error)));
    if (has_own_file) {
        close_file(writer);
    }
    image_release(&writer->picture);
    buffer_release(&writer->encoded);
}

// Returns scene_job_is_ok().
static bool await_frame(FrameWriter *writer) {
    workers_wait(writer->job->context->workers, &writer->writing);
    if (writer->failed) {
        scene_job_fail(writer->job, STATUS_CANNOT_WRITE, &writer->error);
        writer->failed = false;
    }
    return scene_job_is_ok(writer->job);
}

static void take_shape(FrameWriter *writer, const FrameJob *first) {
    const SceneJob *const job = writer->job;
    const Settings *const settings = &first->scene.settings;
    const Image *const picture = &first->picture;
    const bool alpha =
        job->spec->view == VIEW_COLOR && !job->spec->feed && scene_file_has_alpha(job->file);
    writer->shape = (MovieSpec){.format = job->destination.movie,
                                .width = picture->width,
                                .height = picture->height,
                                .fps = settings->fps,
                                .alpha = alpha,
                                .loop = settings->loop};
    writer->animation = (AnimatedPng){.alpha = alpha,
                                      .frame_count = settings->frames,
                                      .fps = settings->fps,
                                      .loop = settings->loop};
}

void frame_write(FrameWriter *writer, FrameJob *frame) {
    const SceneJob *const job = writer->job;
    if (job->destination.kind == DESTINATION_NONE || !await_frame(writer)) {
        return;
    }
    if (job->frames_drawn == 1) {
        take_shape(writer, frame);
    }
    assert(frame->picture.width == writer->shape.width &&
           frame->picture.height == writer->shape.height);
    writer->writing = (Job){.run = write_frame, .argument = writer};
    writer->number = frame->scene.frame;
    writer->picture = frame->picture;
    writer->encoded = frame->pfm;
    frame->picture = (Image){0};
    frame->pfm = (Buffer){0};
    // With no frame left to draw, this thread has nothing better to do than to encode.
    const bool is_last = job->spec->one_frame || writer->number + 1 == job->result.frame_count;
    workers_submit(is_last ? NULL : job->context->workers, &writer->writing);
}

void frame_writer_finish(FrameWriter *writer) {
    if (await_frame(writer) && !commit_file(writer, &writer->error)) {
        scene_job_fail(writer->job, STATUS_CANNOT_WRITE, &writer->error);
    }
    close_file(writer);
}
