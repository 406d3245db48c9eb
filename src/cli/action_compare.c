#include "cli/action_compare.h"

#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "base/workers.h"
#include "image/decode.h"
#include "image/encode.h"
#include "run/path_conflicts.h"
#include "verify/finding.h"

typedef struct {
    const char *path;
    Image image;
    bool is_loaded;
    Error error;
} Side;

static void load_side(void *argument) {
    Side *const side = argument;
    side->is_loaded = image_load(side->path, &side->image, NULL, &side->error);
}

static bool load_sides(Side sides[2], Workers *workers, const RunListener *listener) {
    Job job = {.run = load_side, .argument = &sides[1]};
    workers_submit(workers, &job);
    load_side(&sides[0]);
    workers_wait(workers, &job);
    for (size_t i = 0; i < 2; i++) {
        if (!sides[i].is_loaded) {
            listener_error(listener, "cannot read '%s': %s", sides[i].path, sides[i].error.message);
        }
    }
    return sides[0].is_loaded && sides[1].is_loaded;
}

static bool save_difference(const char *path, const Finding *finding, Workers *workers,
                            Error *error) {
    uint8_t *const none = finding->mask ? NULL : calloc(image_pixel_count(&finding->expected), 1);
    Image picture = {0};
    Buffer png = {0};
    const bool saved =
        (finding->mask || none || FAIL_OUT_OF_MEMORY(error)) &&
        compare_draw_difference(&finding->expected, none ? none : finding->mask, &picture, error) &&
        encode_png(&picture, &(EncodeOptions){.workers = workers}, &png, error) &&
        output_write_whole(path, png.data, png.length, OUTPUT_PLAIN, error);
    buffer_release(&png);
    image_release(&picture);
    free(none);
    return saved;
}

static Status compare(const RunSpec *spec, const Test *test, Side sides[2], Workers *workers,
                      const RunListener *listener) {
    SceneResult result = {.name = sides[1].path, .frame_count = 1};
    Finding finding = finding_begin(CHECK_GOLDEN, sides[0].path, 0, &sides[1].image, &result.arena);
    finding.expected = sides[0].image;
    sides[0].image = (Image){0};
    finding_compare(&finding, &sides[1].image, test);
    const bool passed = finding.check.outcome == OUTCOME_PASSED;
    Status status = passed ? STATUS_FINE : STATUS_CHECK_FAILED;
    Error error;
    if (result.arena.failed || !ARRAY_PUSH(&result.checks, finding.check)) {
        listener_error(listener, "out of memory");
        status = STATUS_BAD_INPUT;
    } else if (spec->output && finding.check.outcome != OUTCOME_WRONG_SIZE &&
               !save_difference(spec->output, &finding, workers, &error)) {
        listener_error(listener, "%s", error.message);
        status = STATUS_CANNOT_WRITE;
    }
    if (spec->output && finding.check.outcome == OUTCOME_WRONG_SIZE) {
        listener_error(listener, "'%s' is not written: pictures of two sizes have no difference",
                       spec->output);
    }
    result.verdict = passed ? VERDICT_PASSED : VERDICT_FAILED;
    listener->started(listener->context, true);
    listener->result(listener->context, &result);
    listener->finished(listener->context, &(RunResult){.scenes = {&result, 1}});
    finding_release(&finding);
    free(result.checks.items);
    arena_release(&result.arena);
    return status;
}

static bool output_spares_inputs(const RunSpec *spec, const RunListener *listener) {
    PathConflicts conflicts = {0};
    const char *const user = "--compare";
    for (size_t i = 0; i < 2 && spec->output; i++) {
        conflicts_note_read(&conflicts, spec->inputs.items[i], user);
    }
    if (spec->output) {
        conflicts_note_write(&conflicts, spec->output, user);
    }
    if (conflicts.found) {
        listener_error(listener, "%s", conflicts.error.message);
    }
    conflicts_release(&conflicts);
    return !conflicts.found;
}

static bool overrides_are_rules(const RunSpec *spec, const RunListener *listener) {
    static const char *const rules[] = {"test.tolerance", "test.outliers", "test.edges"};
    for (size_t i = 0; i < spec->overrides.count; i++) {
        const char *const override = spec->overrides.items[i];
        bool known = false;
        for (size_t rule = 0; rule < COUNT_OF(rules); rule++) {
            known |= strncasecmp(override, rules[rule], strlen(rules[rule])) == 0;
        }
        if (!known) {
            listener_error(
                listener,
                "--compare takes only test.tolerance, test.outliers and test.edges, not '%s'",
                override);
            return false;
        }
    }
    return true;
}

static bool read_rules(const RunSpec *spec, Test *test, const RunListener *listener) {
    Diagnostics diagnostics = {0};
    const SceneRequest request = spec_scene_request(spec, NULL);
    SceneFile *const file = scene_file_read(&request, &diagnostics);
    Scene scene = {0};
    if (file && scene_file_frame(file, 0, &scene, &diagnostics)) {
        *test = (Test){.tolerance = scene.test.tolerance,
                       .outliers = scene.test.outliers,
                       .edges = scene.test.edges};
    }
    const bool sound = diagnostics.error_count == 0;
    listener_diagnostics(listener, spec->verbosity, &diagnostics);
    scene_release(&scene);
    scene_file_destroy(file);
    diagnostics_release(&diagnostics);
    return sound;
}

Status run_compare(const RunSpec *spec, const RunListener *listener) {
    Test test = {0};
    if (!overrides_are_rules(spec, listener) || !read_rules(spec, &test, listener) ||
        !output_spares_inputs(spec, listener)) {
        return STATUS_BAD_INPUT;
    }
    Workers *const workers = workers_create(1);
    Side sides[2] = {{.path = spec->inputs.items[0]}, {.path = spec->inputs.items[1]}};
    const Status status = load_sides(sides, workers, listener)
                              ? compare(spec, &test, sides, workers, listener)
                              : STATUS_BAD_INPUT;
    image_release(&sides[0].image);
    image_release(&sides[1].image);
    workers_destroy(workers);
    return status;
}
