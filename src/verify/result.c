#include "verify/result.h"

#include <stdlib.h>
#include <string.h>

Status verdict_least_status(Verdict verdict) {
    if (verdict_is_pass(verdict)) {
        return STATUS_FINE;
    }
    return verdict == VERDICT_ERROR ? STATUS_BAD_INPUT : STATUS_CHECK_FAILED;
}

void scene_result_release(SceneResult *scene) {
    free(scene->checks.items);
    arena_release(&scene->arena);
    *scene = (SceneResult){0};
}

Hash scene_result_identity(const SceneResult *scene) {
    return hash_text(hash_text((Hash){0}, scene->name), scene->path);
}

void scene_result_fail(SceneResult *scene, Status status, const char *message,
                       Diagnostics *diagnostics) {
    status_raise(&scene->status, status);
    diagnostics->names_frame = false;
    const char *const file = strcmp(scene->path, "-") == 0 ? "<stdin>" : scene->path;
    diagnostics_error(diagnostics, (Location){file, 0}, "%s", message);
}

static Verdict verdict_of(Outcome outcome) {
    if (!outcome_is_pass(outcome)) {
        return VERDICT_FAILED;
    }
    return outcome == OUTCOME_UPDATED ? VERDICT_UPDATED : VERDICT_PASSED;
}

void scene_result_set_verdict(SceneResult *scene, const Diagnostics *diagnostics) {
    scene->verdict = diagnostics->error_count > 0 ? VERDICT_ERROR : VERDICT_PASSED;
    for (size_t i = 0; i < scene->checks.count; i++) {
        scene->verdict = MAX(scene->verdict, verdict_of(scene->checks.items[i].outcome));
    }
    status_raise(&scene->status, verdict_least_status(scene->verdict));
    Buffer messages = {0};
    diagnostics_describe(diagnostics, SEVERITY_WARNING, &messages);
    if (messages.length > 0) {
        scene->messages = arena_adopt(&scene->arena, buffer_take(&messages));
    }
    buffer_release(&messages);
}

bool scene_result_can_be_accepted(const SceneResult *scene) {
    for (size_t i = 0; scene->verdict == VERDICT_FAILED && i < scene->checks.count; i++) {
        const Check *const check = &scene->checks.items[i];
        if (check->kind == CHECK_GOLDEN && !outcome_is_pass(check->outcome) &&
            check->outcome != OUTCOME_NO_PICTURE) {
            return !scene->has_foreign_golden;
        }
    }
    return false;
}

void run_result_release(RunResult *run) {
    for (size_t i = 0; i < run->scenes.count; i++) {
        scene_result_release(&run->scenes.items[i]);
    }
    free(run->scenes.items);
    for (size_t i = 0; i < run->orphans.count; i++) {
        free(run->orphans.items[i]);
    }
    free(run->orphans.items);
    arena_release(&run->arena);
    *run = (RunResult){0};
}

size_t run_result_count(const RunResult *run, Verdict verdict) {
    size_t count = 0;
    for (size_t i = 0; i < run->scenes.count; i++) {
        count += run->scenes.items[i].verdict == verdict;
    }
    return count;
}

size_t run_result_failures(const RunResult *run) {
    return run_result_count(run, VERDICT_FAILED) + run_result_count(run, VERDICT_ERROR);
}
