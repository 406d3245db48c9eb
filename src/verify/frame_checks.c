#include "verify/frame_checks.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "base/path.h"
#include "image/encode.h"
#include "verify/probe.h"
#include "verify/report_files.h"

FrameChecks frame_checks_begin(const SceneResult *scene, size_t frame, const char *report) {
    return (FrameChecks){.report = report, .scene = scene_result_identity(scene), .frame = frame};
}

void frame_checks_release(FrameChecks *checks) {
    for (size_t i = 0; i < checks->findings.count; i++) {
        finding_release(&checks->findings.items[i]);
    }
    free(checks->findings.items);
    arena_release(&checks->arena);
    *checks = (FrameChecks){0};
}

static void fail(FrameChecks *checks, Status status, const Error *error) {
    if (status > checks->status) {
        checks->status = status;
        checks->error = *error;
    }
}

// Passes `done` on. If it is false, the checks fail with `error`.
static bool check_written(FrameChecks *checks, bool done, const Error *error) {
    if (!done) {
        fail(checks, status_of_failed_write(error), error);
    }
    return done;
}

// Returns its name inside the report, or NULL. A hash stands for the scene, so that no user's text
// ends up in a path, and shards that share a folder never choose the same name.
static const char *add_file(FrameChecks *checks, const Buffer *content, size_t check,
                            const char *role) {
    const bool is_jpeg = strncmp(buffer_text(content), "\xff\xd8", 2) == 0;
    const char *const name =
        arena_printf(&checks->arena, REPORT_PICTURES "%016" PRIx64 "-%zu-%zu-%s.%s",
                     checks->scene.low, checks->frame, check, role, is_jpeg ? "jpg" : "png");
    char *const path = name ? path_join(checks->report, name) : NULL;
    Error error;
    const bool saved =
        (path || FAIL_OUT_OF_MEMORY(&error)) &&
        output_write_whole(path, content->data, content->length, OUTPUT_MAKE_FOLDERS, &error);
    free(path);
    return check_written(checks, saved, &error) ? name : NULL;
}

// The same for pixels. An absent or empty picture gives NULL.
static const char *add_picture(FrameChecks *checks, const Image *picture, size_t check,
                               const char *role) {
    if (!picture || !picture->pixels) {
        return NULL;
    }
    Buffer png = {0};
    Error error;
    const bool encoded = encode_png(picture, !image_is_opaque(picture), &png, &error);
    const char *const name =
        check_written(checks, encoded, &error) ? add_file(checks, &png, check, role) : NULL;
    buffer_release(&png);
    return name;
}

void frame_checks_show(FrameChecks *checks, const Image *picture) {
    assert(checks->findings.count == 0);
    checks->shown = picture;
    checks->shown_name = checks->report ? add_picture(checks, picture, 0, "actual") : NULL;
}

void frame_checks_show_file(FrameChecks *checks, const Buffer *file) {
    for (size_t i = 0; i < checks->findings.count && !checks->shown_name; i++) {
        checks->shown_name = checks->findings.items[i].check.actual_picture;
    }
    if (checks->report && !checks->shown_name) {
        checks->shown_name = add_file(checks, file, 0, "actual");
    }
}

// Leaves `png` empty if there are not two pictures of one size.
static bool encode_difference(const Finding *finding, Buffer *png, Error *error) {
    const Check *const check = &finding->check;
    if (!finding->expected.pixels || check->outcome == OUTCOME_WRONG_SIZE) {
        return true;
    }
    Image picture;
    const bool done = compare_draw_difference(&finding->expected, finding->mask, check->ignored,
                                              check->ignored_count, &picture, error) &&
                      encode_png(&picture, false, png, error);
    image_release(&picture);
    return done;
}

static void write_difference(FrameChecks *checks, const Finding *finding, const char *path) {
    Buffer png = {0};
    Error error;
    const bool done =
        encode_difference(finding, &png, &error) &&
        (png.length == 0 || output_write_whole(path, png.data, png.length, OUTPUT_PLAIN, &error));
    check_written(checks, done, &error);
    buffer_release(&png);
}

static void add_failure_pictures(FrameChecks *checks, Finding *finding, const Image *actual) {
    Check *const check = &finding->check;
    const size_t number = checks->findings.count + 1;
    check->actual_picture = actual == checks->shown ? checks->shown_name
                                                    : add_picture(checks, actual, number, "actual");
    check->expected_picture = add_picture(checks, &finding->expected, number, "expected");
    Buffer png = {0};
    Error error;
    if (finding->mask && check_written(checks, encode_difference(finding, &png, &error), &error) &&
        png.length > 0) {
        check->difference_picture = add_file(checks, &png, number, "difference");
    }
    buffer_release(&png);
}

void frame_checks_add(FrameChecks *checks, Finding finding, const Image *actual) {
    assert(finding.arena == &checks->arena);
    if (checks->report && !outcome_is_pass(finding.check.outcome)) {
        add_failure_pictures(checks, &finding, actual);
    }
    image_release(&finding.expected);
    if (!ARRAY_PUSH(&checks->findings, finding)) {
        finding_release(&finding);
        checks->arena.failed = true;
    }
}

static void update_golden(FrameChecks *checks, const Golden *golden, const Image *picture,
                          const char *other_owner, Finding *finding) {
    Error error;
    if (other_owner) {
        error_format(
            &error,
            "will not replace '%s': another scene, %s, made it. Name the folder that holds both "
            "scenes, or delete the golden to hand it over",
            golden->path, other_owner);
        fail(checks, STATUS_BAD_INPUT, &error);
    } else if (check_written(checks, golden_write(golden, picture, &error), &error)) {
        finding_release(finding);
        *finding =
            finding_begin(CHECK_GOLDEN, golden->path, golden->frame, picture, &checks->arena);
        finding->check.outcome = OUTCOME_UPDATED;
    }
}

void frame_checks_golden(FrameChecks *checks, const Golden *golden, const Image *picture) {
    const char *other_owner = NULL;
    Finding finding = golden_check(golden, picture, &other_owner, &checks->arena);
    checks->has_foreign_golden = other_owner != NULL;
    if (golden->difference_path) {
        write_difference(checks, &finding, golden->difference_path);
    }
    // A golden that could not be read for lack of memory may be sound, and must stay.
    if (golden->update && finding.check.outcome != OUTCOME_PASSED && !checks->arena.failed) {
        update_golden(checks, golden, picture, other_owner, &finding);
    }
    frame_checks_add(checks, finding, picture);
}

void frame_checks_other_scene(FrameChecks *checks, CheckKind kind, const Test *test, Image *other,
                              const Image *picture) {
    assert(kind == CHECK_SAME_AS || kind == CHECK_DIFFERS_FROM);
    const bool same = kind == CHECK_SAME_AS;
    Finding finding = finding_begin(kind, same ? test->same_as : test->differs_from, checks->frame,
                                    picture, &checks->arena);
    finding.expected = *other;
    *other = (Image){0};
    (same ? finding_compare : finding_require_difference)(&finding, picture, test);
    if (finding.check.summary) {
        finding.check.summary = arena_printf(
            &checks->arena, "%s: %s", same ? "same_as" : "differs_from", finding.check.summary);
    }
    // Sameness at one frame decides nothing, so only the scene's first frame is worth its pictures.
    if (!same && !checks->shown) {
        image_release(&finding.expected);
        picture = NULL;
    }
    frame_checks_add(checks, finding, picture);
}

void frame_checks_probe(FrameChecks *checks, const Probe *probe, const Image *picture) {
    frame_checks_add(checks, probe_check(probe, picture, &checks->arena), picture);
}

bool frame_checks_need_owners(const FrameChecks *checks) {
    for (size_t i = 0; i < checks->findings.count; i++) {
        if (checks->findings.items[i].mask) {
            return true;
        }
    }
    return false;
}

void frame_checks_count_owners(FrameChecks *checks, const uint32_t *owners,
                               const char *const *names, size_t name_count) {
    for (size_t i = 0; i < checks->findings.count; i++) {
        if (checks->findings.items[i].mask) {
            finding_count_owners(&checks->findings.items[i], owners, names, name_count);
        }
    }
}

static bool found_a_difference(const Check *check) {
    return outcome_is_pass(check->outcome) == (check->kind == CHECK_DIFFERS_FROM);
}

// Another scene gets one check, however many frames there are: that of the first frame that
// differs, or failing that the very first.
static bool add_check(SceneResult *scene, const Check *check) {
    const bool is_other_scene = check->kind == CHECK_SAME_AS || check->kind == CHECK_DIFFERS_FROM;
    for (size_t i = 0; is_other_scene && i < scene->checks.count; i++) {
        Check *const earlier = &scene->checks.items[i];
        if (earlier->kind == check->kind) {
            *earlier =
                found_a_difference(check) && !found_a_difference(earlier) ? *check : *earlier;
            return true;
        }
    }
    return ARRAY_PUSH(&scene->checks, *check);
}

static void warn_if_all_ignored(const Check *check, Diagnostics *diagnostics) {
    for (size_t i = 0; i < check->ignored_count; i++) {
        if (check->ignored[i].width == check->width && check->ignored[i].height == check->height) {
            diagnostics_warn(diagnostics, (Location){check->subject, 0},
                             "'ignore' covers all its %ux%u pixels, so none is compared",
                             check->width, check->height);
        }
    }
}

void frame_checks_finish(FrameChecks *checks, SceneResult *scene, Diagnostics *diagnostics) {
    if (checks->status != STATUS_FINE) {
        scene_result_fail(scene, checks->status, checks->error.message, diagnostics);
    }
    for (size_t i = 0; i < checks->findings.count && !checks->arena.failed; i++) {
        warn_if_all_ignored(&checks->findings.items[i].check, diagnostics);
        checks->arena.failed |= !add_check(scene, &checks->findings.items[i].check);
    }
    if (checks->arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
    scene->has_foreign_golden |= checks->has_foreign_golden;
    scene->picture = scene->picture ? scene->picture : checks->shown_name;
    arena_absorb(&scene->arena, &checks->arena);
}
