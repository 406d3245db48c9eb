#include "run/frame_writer.h"

#include <assert.h>
#include <stdlib.h>

enum { MOST_PENDING_PIXELS = 1 << 25 };

static bool is_animated_png(const SceneJob *job) {
    return job->destination.format == FORMAT_PNG &&
           destination_joins_frames(job->destination, job->spec, job->result.frame_count);
}

static bool is_stream(const SceneJob *job) {
    return is_animated_png(job) || job->destination.kind == DESTINATION_STANDARD_OUTPUT;
}

static char *frame_path(const SceneJob *job, size_t number, Error *error) {
    char *const path = destination_path(job->destination, job->entry->name, number);
    if (!path) {
        (void)FAIL_OUT_OF_MEMORY(error);
    }
    return path;
}

static bool encode(PendingFrame *frame, Error *error) {
    const SceneJob *const job = frame->writer->job;
    const EncodeOptions options = {.alpha = frame->writer->shape.alpha};
    if (job->destination.format == FORMAT_JPEG) {
        return encode_jpeg(&frame->picture, &frame->encoded, error);
    }
    return job->destination.format == FORMAT_PFM ||
           (is_animated_png(job) ? encode_pixels : encode_png)(&frame->picture, &options,
                                                               &frame->encoded, error);
}

static bool save(const PendingFrame *frame, Error *error) {
    const SceneJob *const job = frame->writer->job;
    char *const path = frame_path(job, frame->number, error);
    const bool saved = path && output_write_whole(path, frame->encoded.data, frame->encoded.length,
                                                  destination_flags(job->destination), error);
    free(path);
    return saved;
}

// On any thread. A frame that has a file of its own is saved here too.
static void encode_and_save(void *argument) {
    PendingFrame *const frame = argument;
    frame->failed = !encode(frame, &frame->error) ||
                    !(is_stream(frame->writer->job) || save(frame, &frame->error));
    image_release(&frame->picture);
}

static bool open_stream(FrameWriter *writer, Error *error) {
    const SceneJob *const job = writer->job;
    writer->animation = (AnimatedPng){
        .width = writer->shape.width,
        .height = writer->shape.height,
        .alpha = writer->shape.alpha,
        .frame_count = (uint32_t)job->result.frame_count,
        .fps = writer->shape.fps,
        .loop = writer->shape.loop,
    };
    char *const path = frame_path(job, 0, error);
    writer->stream = path ? output_create(path, destination_flags(job->destination), error) : NULL;
    free(path);
    return writer->stream != NULL;
}

static bool append_to_stream(FrameWriter *writer, const Buffer *encoded, Error *error) {
    const bool is_animated = is_animated_png(writer->job);
    Buffer chunks = {0};
    const Buffer *const bytes = is_animated ? &chunks : encoded;
    const bool written =
        (writer->stream || open_stream(writer, error)) &&
        (!is_animated || encode_animation_frame(&writer->animation, encoded, &chunks, error)) &&
        output_write(writer->stream, bytes->data, bytes->length, error);
    buffer_release(&chunks);
    return written;
}

static PendingFrame *oldest(FrameWriter *writer) {
    return &writer->pending[writer->ended % MOST_PENDING_FRAMES];
}

// Only the first failure is told, since how many frames were under way by then depends on timing.
static void end_oldest(FrameWriter *writer) {
    SceneJob *const job = writer->job;
    PendingFrame *const frame = oldest(writer);
    workers_wait(job->context->workers, &frame->encoding);
    if (!writer->failed &&
        (frame->failed ||
         (is_stream(job) && !append_to_stream(writer, &frame->encoded, &frame->error)))) {
        writer->failed = true;
        scene_job_fail(job, STATUS_CANNOT_WRITE, &frame->error);
    }
    buffer_release(&frame->encoded);
    writer->pending_pixels -= frame->pixel_count;
    writer->ended++;
}

static bool should_end_oldest(FrameWriter *writer) {
    Workers *const workers = writer->job->context->workers;
    const size_t count = writer->begun - writer->ended;
    return count > 0 && (count >= MIN(workers_count(workers) + 2, MOST_PENDING_FRAMES) ||
                         writer->pending_pixels > MOST_PENDING_PIXELS ||
                         workers_is_done(workers, &oldest(writer)->encoding));
}

static void add_pending(FrameWriter *writer, FrameJob *frame) {
    const SceneJob *const job = writer->job;
    PendingFrame *const pending = &writer->pending[writer->begun++ % MOST_PENDING_FRAMES];
    *pending = (PendingFrame){.writer = writer,
                              .number = frame->scene.frame,
                              .picture = frame->picture,
                              .pixel_count = image_pixel_count(&frame->picture),
                              .encoding = {encode_and_save, pending},
                              .encoded = frame->pfm};
    frame->picture = (Image){0};
    frame->pfm = (Buffer){0};
    writer->pending_pixels += pending->pixel_count;
    // With no frame left to draw, this thread has nothing better to do than to encode.
    const bool is_last = job->spec->one_frame || pending->number + 1 == job->result.frame_count;
    workers_submit(is_last ? NULL : job->context->workers, &pending->encoding);
    while (should_end_oldest(writer)) {
        end_oldest(writer);
    }
}

static void close_movie(FrameWriter *writer) {
    Error error;
    if (writer->movie && scene_job_is_ok(writer->job) &&
        !movie_writer_commit(writer->movie, &error)) {
        scene_job_fail(writer->job, STATUS_CANNOT_WRITE, &error);
    }
    movie_writer_destroy(writer->movie);
    writer->movie = NULL;
}

// ffmpeg does the encoding, beside us.
static void add_to_movie(FrameWriter *writer, const FrameJob *frame) {
    SceneJob *const job = writer->job;
    Error error;
    char *const path = writer->movie ? NULL : frame_path(job, frame->scene.frame, &error);
    if (path) {
        writer->movie =
            movie_writer_create(path, destination_flags(job->destination), &writer->shape, &error);
    }
    free(path);
    if (!writer->movie || !movie_writer_add(writer->movie, &frame->picture, &error)) {
        scene_job_fail(job, STATUS_CANNOT_WRITE, &error);
    }
    if (job->destination.kind == DESTINATION_NUMBERED) {
        close_movie(writer);
    }
}

static MovieSpec shape_of(const FrameJob *frame) {
    const SceneJob *const job = frame->job;
    return (MovieSpec){
        .format = job->destination.movie,
        .width = frame->picture.width,
        .height = frame->picture.height,
        .fps = frame->scene.settings.fps,
        .alpha =
            job->spec->view == VIEW_COLOR && !job->spec->feed && scene_file_has_alpha(job->file),
        .loop = frame->scene.settings.loop,
    };
}

void frame_write(FrameWriter *writer, FrameJob *frame) {
    const SceneJob *const job = writer->job;
    if (job->destination.kind == DESTINATION_NONE) {
        return;
    }
    if (job->frames_drawn == 1) {
        writer->shape = shape_of(frame);
    }
    assert(frame->picture.width == writer->shape.width &&
           frame->picture.height == writer->shape.height);
    if (job->destination.format == FORMAT_MOVIE) {
        add_to_movie(writer, frame);
    } else {
        add_pending(writer, frame);
    }
}

void frame_writer_finish(FrameWriter *writer) {
    while (writer->ended < writer->begun) {
        end_oldest(writer);
    }
    close_movie(writer);
    Error error;
    if (writer->stream && scene_job_is_ok(writer->job) && !output_commit(writer->stream, &error)) {
        scene_job_fail(writer->job, STATUS_CANNOT_WRITE, &error);
    }
    output_destroy(writer->stream);
}
