#include "run/compare_files.h"

#include "base/clock.h"
#include "base/output_file.h"
#include "base/workers.h"
#include "image/decode.h"
#include "image/encode.h"
#include "run/reports.h"
#include "verify/frame_checks.h"

typedef struct {
    const char *path;
    Image image; // empty if it could not be read
    Error error;
} Input;

static bool check_paths(const RunSpec *spec, const RunListener *listener) {
    PathConflicts conflicts = {0};
    reports_note_paths(spec, &conflicts);
    conflicts_note_read(&conflicts, spec->inputs.items[0], "--compare");
    conflicts_note_read(&conflicts, spec->inputs.items[1], "--compare");
    if (spec->output) {
        conflicts_note_write(&conflicts, spec->output, "--compare");
    }
    const bool clear = !conflicts.found;
    if (!clear) {
        listener_error(listener, "%s", conflicts.error.message);
    }
    conflicts_release(&conflicts);
    return clear;
}

static void load_input(void *argument) {
    Input *const input = argument;
    (void)image_load(input->path, &input->image, NULL, &input->error);
}

static bool load_inputs(Input inputs[2], const RunListener *listener) {
    Workers *const workers = workers_create(1);
    Job job = {.run = load_input, .argument = &inputs[1]};
    workers_submit(workers, &job);
    load_input(&inputs[0]);
    workers_wait(workers, &job);
    workers_destroy(workers);
    for (size_t i = 0; i < 2; i++) {
        if (!inputs[i].image.pixels) {
            listener_error(listener, "cannot read '%s': %s", inputs[i].path,
                           inputs[i].error.message);
        }
    }
    return inputs[0].image.pixels && inputs[1].image.pixels;
}

static Status write_difference(const char *path, const Finding *finding,
                               const RunListener *listener) {
    if (finding->check.outcome == OUTCOME_WRONG_SIZE) {
        listener_error(listener, "'%s' is not written: pictures of two sizes have no difference",
                       path);
        return STATUS_FINE;
    }
    Image picture = {0};
    Buffer png = {0};
    Error error;
    const bool written = finding_draw_difference(finding, &picture, &error) &&
                         encode_png(&picture, &(EncodeOptions){0}, &png, &error) &&
                         output_write_whole(path, png.data, png.length, OUTPUT_PLAIN, &error);
    buffer_release(&png);
    image_release(&picture);
    if (written) {
        return STATUS_FINE;
    }
    listener_error(listener, "%s", error.message);
    return status_of_failed_write(&error);
}

// Takes over the golden's pixels. Returns the status of writing the difference.
static Status check_picture(const RunSpec *spec, const RunListener *listener, const Test *test,
                            Input inputs[2], SceneResult *result) {
    const Image *const picture = &inputs[1].image;
    FrameChecks checks = frame_checks_begin(result, 0, spec->report);
    frame_checks_show(&checks, picture);
    Finding finding = finding_begin(CHECK_GOLDEN, inputs[0].path, 0, picture, &checks.arena);
    finding.expected = inputs[0].image;
    inputs[0].image = (Image){0};
    finding_compare(&finding, picture, test);
    const Status status = spec->output && !checks.arena.failed
                              ? write_difference(spec->output, &finding, listener)
                              : STATUS_FINE;
    frame_checks_add(&checks, finding, picture);

    Diagnostics diagnostics = {0};
    frame_checks_finish(&checks, result, &diagnostics);
    scene_result_set_verdict(result, &diagnostics);
    listener_diagnostics(listener, spec->verbosity, &diagnostics);
    diagnostics_release(&diagnostics);
    frame_checks_release(&checks);
    return status;
}

Status compare_files(const RunSpec *spec, const RunListener *listener, const Test *test) {
    const double start = seconds_now();
    Input inputs[2] = {{.path = spec->inputs.items[0]}, {.path = spec->inputs.items[1]}};
    Status status = STATUS_BAD_INPUT;
    if (check_paths(spec, listener) && load_inputs(inputs, listener)) {
        SceneResult result = {.name = inputs[1].path, .path = inputs[1].path, .frame_count = 1};
        RunResult run = {.version = spec->version, .shard = {.count = 1}, .scenes = {&result, 1}};
        run.status = check_picture(spec, listener, test, inputs, &result);
        status_raise(&run.status, result.status);
        run.seconds = result.seconds = seconds_now() - start;
        listener->started(listener->context, true);
        listener->result(listener->context, &result);
        status = reports_finish_run(spec, listener, &run);
        scene_result_release(&result);
    }
    image_release(&inputs[0].image);
    image_release(&inputs[1].image);
    return status;
}
