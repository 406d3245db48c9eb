#include "run/frame_writer.h"

#include <stdlib.h>

enum { MOST_PENDING_PIXELS = 1 << 25 };

static bool is_animation(const FrameWriter *writer) {
    const DestinationKind kind = writer->destination.kind;
    return writer->job->result.frame_count > 1 && !writer->job->spec->one_frame &&
           (kind == DESTINATION_FILE || kind == DESTINATION_FOLDER);
}

static bool is_stream(const FrameWriter *writer) {
    return is_animation(writer) || writer->destination.kind == DESTINATION_STANDARD_OUTPUT;
}

// The same for every frame.
static bool has_alpha(const SceneJob *job) {
    return job->spec->view == VIEW_COLOR && scene_file_has_alpha(job->file);
}

static bool save(const PendingFrame *frame, Error *error) {
    const Destination destination = frame->writer->destination;
    char *const path =
        destination_path(destination, frame->writer->job->entry->name, frame->number);
    const bool saved = (path || FAIL_OUT_OF_MEMORY(error)) &&
                       output_write_whole(path, frame->encoded.data, frame->encoded.length,
                                          destination_flags(destination), error);
    free(path);
    return saved;
}

// On any thread. A frame that has a file of its own is saved here too.
static void encode(void *argument) {
    PendingFrame *const frame = argument;
    const FrameWriter *const writer = frame->writer;
    const EncodeOptions options = {.alpha = has_alpha(writer->job),
                                   .workers = writer->job->context->workers};
    frame->failed = !(is_animation(writer) ? encode_pixels : encode_png)(
                        &frame->picture, &options, &frame->encoded, &frame->error) ||
                    (!is_stream(writer) && !save(frame, &frame->error));
    image_release(&frame->picture);
}

static bool open_stream(FrameWriter *writer, const FrameJob *first, Error *error) {
    const Settings *const settings = &first->scene.settings;
    writer->animation = (AnimatedPng){
        .width = first->picture.width,
        .height = first->picture.height,
        .alpha = has_alpha(writer->job),
        .frame_count = settings->frames,
        .fps = settings->fps,
        .loop = settings->loop,
    };
    char *const path = destination_path(writer->destination, writer->job->entry->name, 0);
    if (!path) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    writer->stream = output_create(path, destination_flags(writer->destination), error);
    free(path);
    return writer->stream != NULL;
}

static bool append_to_stream(FrameWriter *writer, const Buffer *encoded, Error *error) {
    Buffer chunks = {0};
    const Buffer *const bytes = is_animation(writer) ? &chunks : encoded;
    const bool written = (!is_animation(writer) ||
                          encode_animation_frame(&writer->animation, encoded, &chunks, error)) &&
                         output_write(writer->stream, bytes->data, bytes->length, error);
    buffer_release(&chunks);
    return written;
}

static PendingFrame *oldest(FrameWriter *writer) {
    return &writer->pending[writer->ended % MOST_PENDING_FRAMES];
}

// Only the first failure is told, since how many frames were under way by then depends on timing.
static void end_oldest(FrameWriter *writer) {
    PendingFrame *const frame = oldest(writer);
    workers_wait(writer->job->context->workers, &frame->encoding);
    if (!writer->failed &&
        (frame->failed ||
         (is_stream(writer) && !append_to_stream(writer, &frame->encoded, &frame->error)))) {
        writer->failed = true;
        scene_job_fail(writer->job, STATUS_CANNOT_WRITE, &frame->error);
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

void frame_write(FrameWriter *writer, FrameJob *frame) {
    SceneJob *const job = writer->job;
    if (writer->destination.kind == DESTINATION_NONE) {
        return;
    }
    Error error;
    if (is_stream(writer) && !writer->stream && !open_stream(writer, frame, &error)) {
        scene_job_fail(job, STATUS_CANNOT_WRITE, &error);
        return;
    }
    PendingFrame *const pending = &writer->pending[writer->begun++ % MOST_PENDING_FRAMES];
    *pending = (PendingFrame){.writer = writer,
                              .number = frame->scene.frame,
                              .picture = frame->picture,
                              .pixel_count = image_pixel_count(&frame->picture),
                              .encoding = {encode, pending}};
    frame->picture = (Image){0};
    writer->pending_pixels += pending->pixel_count;
    // With no frame left to draw, this thread has nothing better to do.
    const bool is_last = job->spec->one_frame || pending->number + 1 == job->result.frame_count;
    workers_submit(is_last ? NULL : job->context->workers, &pending->encoding);
    while (should_end_oldest(writer)) {
        end_oldest(writer);
    }
}

void frame_writer_finish(FrameWriter *writer) {
    while (writer->ended < writer->begun) {
        end_oldest(writer);
    }
    Error error;
    if (writer->stream && scene_job_is_ok(writer->job) && !output_commit(writer->stream, &error)) {
        scene_job_fail(writer->job, STATUS_CANNOT_WRITE, &error);
    }
    output_destroy(writer->stream);
}
