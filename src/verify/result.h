// What a run found, scene by scene: the one source of the log and of every report.
#pragma once

#include "base/arena.h"
#include "base/array.h"
#include "base/diagnostics.h"
#include "image/compare.h"
#include "verify/status.h"

// From best to worst: a scene gets the worst that applies.
typedef enum {
    VERDICT_PASSED,
    VERDICT_UPDATED, // a golden was written; counts as passed
    VERDICT_FAILED,  // a check failed
    VERDICT_ERROR,   // the scene could not be read, drawn or written
} Verdict;

typedef enum { CHECK_GOLDEN, CHECK_PROBE, CHECK_SAME_AS, CHECK_DIFFERS_FROM } CheckKind;

// Of one check.
typedef enum {
    OUTCOME_PASSED,
    OUTCOME_UPDATED,
    OUTCOME_DIFFERS,
    OUTCOME_WRONG_SIZE,
    OUTCOME_MISSING,
    OUTCOME_UNREADABLE,
    OUTCOME_SAME,       // where differs_from wanted a difference
    OUTCOME_NO_PICTURE, // the program under test did not make the golden's picture
} Outcome;

// What is drawn at some of the pixels that failed.
typedef struct {
    const char *name; // "object box", "projector beam" or "background"
    size_t pixels;
} PixelOwner;

// One comparison of one frame. Here and below, a string may hold any bytes, valid UTF-8 or not.
typedef struct {
    CheckKind kind;
    Outcome outcome;
    const char *subject; // the golden's path, the probe's name, or the other scene's path
    size_t frame;
    uint32_t width; // of the picture that was checked
    uint32_t height;
    const char *summary; // one line; NULL if it passed

    Difference difference; // count is 0 unless pixels differ; it can be above 0 in a pass
    size_t allowed;        // how many pixels may differ
    const Box *ignored;    // the parts of the picture that were not compared
    size_t ignored_count;
    const PixelOwner *owners; // of the differing pixels, the largest share first
    size_t owner_count;
    const char *const *causes; // sentences on why it differs
    size_t cause_count;

    // In the report's folder, or NULL.
    const char *expected_picture;
    const char *actual_picture;
    const char *difference_picture;
} Check;

// Under --compare, a "scene" is a picture that another program made.
typedef struct {
    const char *name; // as the log and the reports show it
    const char *path;
    size_t index; // its place in the whole run, whichever shard takes it
    Verdict verdict;
    Status status;
    double seconds;
    size_t frame_count;
    ARRAY(Check) checks;
    const char *messages;       // errors and warnings, one a line; or NULL
    const char *picture;        // its first drawn frame, in the report's folder; or NULL
    const char *rerun_command;  // NULL if it passed
    const char *accept_command; // NULL unless new goldens would mend something
    bool has_foreign_golden;    // one of its goldens was made by another scene
    Arena arena;                // holds what the fields point to
} SceneResult;

// Which part of a run this is. A run that is not split is shard 0 of 1.
typedef struct {
    size_t index; // from 0
    size_t count;
    uint64_t run; // the same in all its shards: a hash of the names of the whole run's scenes
} Shard;

typedef struct {
    const char *version;
    const char *driver; // NULL if nothing was drawn
    double seconds;
    Shard shard;
    size_t shards_present; // for a page that shards share: how many of them have reported
    Status status;         // the highest of its scenes', and of what failed outside any scene
    ARRAY(SceneResult) scenes;
    ARRAY(char *) orphans; // paths of goldens that no scene owns
    Arena arena;           // may hold what the fields point to
} RunResult;

// The exit status that a verdict gives, unless a worse thing happened.
Status verdict_least_status(Verdict verdict);

void scene_result_release(SceneResult *scene);

// A hash of its name and path.
Hash scene_result_identity(const SceneResult *scene);

// Raises the scene's status, and adds an error about its file as a whole to `diagnostics`.
void scene_result_fail(SceneResult *scene, Status status, const char *message,
                       Diagnostics *diagnostics);

// Sets the scene's verdict, exit status and messages from its checks and its errors.
void scene_result_set_verdict(SceneResult *scene, const Diagnostics *diagnostics);

// Whether --update would mend a failed check. Call it once the verdict is set.
bool scene_result_can_be_accepted(const SceneResult *scene);

void run_result_release(RunResult *run);
size_t run_result_count(const RunResult *run, Verdict verdict);

// The scenes that did not pass, errors among them.
size_t run_result_failures(const RunResult *run);

static inline bool verdict_is_pass(Verdict verdict) {
    return verdict == VERDICT_PASSED || verdict == VERDICT_UPDATED;
}

static inline bool outcome_is_pass(Outcome outcome) {
    return outcome == OUTCOME_PASSED || outcome == OUTCOME_UPDATED;
}
