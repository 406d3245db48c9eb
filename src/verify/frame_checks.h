// All the checks of one picture, whether it was drawn or read from a file: its golden, other scenes
// and probes, with the pictures that the report shows of them.
#pragma once

#include "verify/golden.h"

typedef struct {
    const char *report; // the report's folder, or NULL for no pictures
    Hash scene;         // names the pictures there
    size_t frame;

    ARRAY(Finding) findings;
    const Image *shown;     // what frame_checks_show() was given
    const char *shown_name; // and its name in the report
    bool has_foreign_golden;

    Status status; // above STATUS_FINE if a golden or a picture could not be written
    Error error;
    Arena arena;
} FrameChecks;

// Reads only the result's name and path. Checks point into the struct, so do not move it
// afterwards.
FrameChecks frame_checks_begin(const SceneResult *scene, size_t frame, const char *report);
void frame_checks_release(FrameChecks *checks);

// Puts the picture in the report as the one that stands for its scene. Call it before the checks.
void frame_checks_show(FrameChecks *checks, const Image *picture);

// The same for a picture that was read from `file`, but called after the checks. If none of them
// has put the picture in the report, the file is copied there, which saves encoding it.
void frame_checks_show_file(FrameChecks *checks, const Buffer *file);

// Takes over a check that was made in `checks->arena`. If it failed, the report gets `actual`,
// which may be NULL, the expected picture and their difference.
void frame_checks_add(FrameChecks *checks, Finding finding, const Image *actual);

// Compares the picture with its golden. If that fails and `golden->update` is set, replaces it.
void frame_checks_golden(FrameChecks *checks, const Golden *golden, const Image *picture);

// `kind` is CHECK_SAME_AS or CHECK_DIFFERS_FROM. Takes over the pixels of `other`.
void frame_checks_other_scene(FrameChecks *checks, CheckKind kind, const Test *test, Image *other,
                              const Image *picture);

void frame_checks_probe(FrameChecks *checks, const Probe *probe, const Image *picture);

// Whether a check failed on pixels, so that it is worth finding out what is drawn there.
bool frame_checks_need_owners(const FrameChecks *checks);

// The arguments are those of finding_count_owners().
void frame_checks_count_owners(FrameChecks *checks, const uint32_t *owners,
                               const char *const *names, size_t name_count);

// Moves the checks into the scene's result, which takes its frames in order. A failure to write,
// or a lack of memory, raises the result's status and becomes an error in `diagnostics`.
void frame_checks_finish(FrameChecks *checks, SceneResult *scene, Diagnostics *diagnostics);
