// One scene on its way through a run: what was read, and the errors and results so far.
#pragma once

#include "run/destination.h"
#include "run/render_context.h"
#include "survey/blend.h"

// The scenes that [test] names.
typedef enum { OTHER_SAME_AS, OTHER_DIFFERS_FROM, OTHER_COUNT } OtherScene;

typedef struct {
    const RunSpec *spec;
    Destination destination;
    RenderContext *context;
    JobEntry *entry;

    SceneFile *file; // NULL if nothing could be read
    SceneFile *others[OTHER_COUNT];
    size_t frames_drawn;
    bool has_shown; // some frame of its animation was not blank
    Hash last_notes;
    BlendMap blend; // of the last feed, kept for frames in which nothing moves

    Diagnostics diagnostics;
    SceneResult result;
} SceneJob;

// Releases the scenes, and leaves the diagnostics and the result to the caller.
void scene_job_close(SceneJob *job);

// Whether no error has stopped it. A failed check is no error.
bool scene_job_is_ok(const SceneJob *job);

// Records an error that has no line in the scene. A lack of memory is STATUS_BAD_INPUT, whichever
// step it struck.
void scene_job_fail(SceneJob *job, Status status, const Error *error);

// Builds the stage of a frame of this scene or of another, and returns scene_job_is_ok(). The stage
// is to be released in any case.
bool scene_job_stage(SceneJob *job, const Scene *scene, Stage *stage);

// Allocates and draws `image` as renderer_draw() does, and returns scene_job_is_ok().
bool scene_job_draw(SceneJob *job, const Stage *stage, View view, Image *image);
