#include "run/survey_view.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "image/encode.h"
#include "stage/build.h"

static bool find_feed(const char *name, const Scene *scene, size_t *index,
                      Diagnostics *diagnostics) {
    const Hash wanted = text_hash_ignoring_case((Hash){0}, name);
    Suggestion suggestion = {.word = name};
    Buffer real = {0};
    for (*index = 0; *index < scene->projector_count; ++*index) {
        const Projector *const projector = &scene->projectors[*index];
        const char *const own = section_name(projector->section);
        const char *const called = *own ? own : "projector";
        if (hash_equal(wanted, text_hash_ignoring_case((Hash){0}, called))) {
            break;
        }
        if (projector_is_real(projector)) {
            suggestion_consider(&suggestion, called);
            buffer_printf(&real, "%s'%s'", real.length > 0 ? ", " : "", called);
        }
    }
    const Projector *const found =
        *index < scene->projector_count ? &scene->projectors[*index] : NULL;
    if (found && !projector_is_real(found)) {
        diagnostics_error(diagnostics, section_where(found->section, NULL),
                          "a feed needs a real projector, which is a perspective one with a size; "
                          "add 'resolution', such as 1920 1080, to [%s]",
                          section_title(found->section));
    } else if (!found && require_real_projector("a feed", scene, diagnostics)) {
        diagnostics_error(diagnostics,
                          (Location){section_where(scene->settings.section, NULL).file},
                          "there is no projector '%s' to feed, only %s%s", name, buffer_text(&real),
                          suggestion_phrase(&suggestion));
    }
    buffer_release(&real);
    return found && projector_is_real(found);
}

static bool has_content(const Stage *feed) {
    bool found = false;
    for (size_t i = 0; i < feed->drawables.count; i++) {
        const Drawable *const drawable = &feed->drawables.items[i];
        found |= drawable->texture.image || drawable->shading || drawable->object->colors.count > 0;
    }
    for (size_t i = 0; i < feed->scene->projector_count; i++) {
        found |= feed->beams[i].slide.image != NULL;
    }
    return found;
}

static void stage_feed(SceneJob *job, const Scene *scene, size_t index, Stage *feed) {
    const Projector *const projector = &scene->projectors[index];
    stage_build_feed(scene, index, job->context->assets, feed, &job->diagnostics);
    if (scene_job_is_ok(job) && projector->texture.given && !has_content(feed)) {
        diagnostics_warn(&job->diagnostics, section_where(projector->section, "texture"),
                         "the feed of [%s] shows what the surfaces are to look like, and not this "
                         "'texture'; put the picture on an object, or in a projector that has no "
                         "'resolution'",
                         section_title(projector->section));
    }
}

bool view_stage(SceneJob *job, const Scene *scene, Stage *stage) {
    const RunSpec *const spec = job->spec;
    size_t index = 0;
    if (spec->feed && find_feed(spec->feed, scene, &index, &job->diagnostics)) {
        stage_feed(job, scene, index, stage);
    } else {
        scene_job_stage(job, scene, stage);
    }
    return scene_job_is_ok(job) && view_check(spec->view, scene, &job->diagnostics);
}

bool view_find_blend(SceneJob *job, const Stage *feed) {
    Image weights = {0};
    if (!blend_map_fits(&job->blend, feed) && scene_job_draw(job, feed, VIEW_WEIGHT, &weights) &&
        !blend_map_make(feed, &weights, &job->blend)) {
        diagnostics_out_of_memory(&job->diagnostics);
    }
    image_release(&weights);
    return scene_job_is_ok(job);
}

bool view_draw(SceneJob *job, const Stage *stage, View view, Image *image) {
    const bool is_blended = stage->feed && view == VIEW_COLOR;
    if ((is_blended && !view_find_blend(job, stage)) || !scene_job_draw(job, stage, view, image)) {
        return false;
    }
    if (is_blended) {
        blend_map_apply(&job->blend, image);
    }
    return true;
}

// The uv view has only a byte for each coordinate, so they are measured again.
static bool measure_uv(SceneJob *job, const Stage *stage, float *values) {
    Image u = {0};
    Image v = {0};
    const bool drawn =
        scene_job_draw(job, stage, VIEW_U, &u) && scene_job_draw(job, stage, VIEW_V, &v);
    for (size_t i = 0; drawn && i < image_pixel_count(&u); i++) {
        values[3 * i] = measured_number(u.pixels[i]);
        values[3 * i + 1] = measured_number(v.pixels[i]);
        values[3 * i + 2] = isnan(values[3 * i]) ? NAN : 0;
    }
    image_release(&u);
    image_release(&v);
    return drawn;
}

bool view_encode_numbers(SceneJob *job, const Stage *stage, View view, const Image *drawn,
                         Buffer *out) {
    const size_t channels = view == VIEW_COLOR || view == VIEW_UV ? 3 : 1;
    float *const values = memory_allocate(image_pixel_count(drawn), channels * sizeof *values);
    if (!values) {
        diagnostics_out_of_memory(&job->diagnostics);
        return false;
    }
    if (view == VIEW_UV) {
        measure_uv(job, stage, values);
    } else {
        view_numbers(view, stage, drawn, values);
    }
    Error error;
    if (scene_job_is_ok(job) &&
        !encode_pfm(values, drawn->width, drawn->height, channels, out, &error)) {
        scene_job_fail(job, STATUS_CANNOT_WRITE, &error);
    }
    free(values);
    return scene_job_is_ok(job);
}
