#include "run/survey_plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "base/path.h"
#include "base/text.h"
#include "image/encode.h"
#include "run/survey_view.h"
#include "stage/build.h"
#include "stage/explain.h"
#include "stage/legend.h"
#include "survey/mpcdi.h"
#include "survey/overview.h"
#include "survey/sheet.h"
#include "survey/warp.h"

typedef enum {
    PLAN_SHEET,
    PLAN_JSON,
    PLAN_MPCDI,
    PLAN_FEED, // from here on, each projector has one
    PLAN_BLEND,
    PLAN_WARP,
    PLAN_REMAP_X,
    PLAN_REMAP_Y,
    PLAN_FILE_COUNT,
} PlanFile;

static const char *const FILE_NAMES[PLAN_FILE_COUNT] = {
    "index.html", "plan.json", "plan.mpcdi", ".feed.png",
    ".blend.png", ".warp.pfm", ".x.pgm",     ".y.pgm",
};

// A step that fails either fills `error`, or has told the job.
typedef struct {
    SceneJob *job;
    const Scene *scene;
    Survey survey;
    Mpcdi mpcdi;
    Error error;
} Planner;

static char *file_path(const char *folder, const char *stem, PlanFile file) {
    char *const name = text_printf("%s%s", file < PLAN_FEED ? "" : stem, FILE_NAMES[file]);
    char *const path = name && folder ? path_join(folder, name) : NULL;
    free(name);
    return path;
}

static void note_files(const char *folder, const char *stem, const char *user,
                       PathConflicts *conflicts) {
    for (PlanFile file = stem ? PLAN_FEED : 0; file < (stem ? PLAN_FILE_COUNT : PLAN_FEED);
         file++) {
        char *const path = file_path(folder, stem, file);
        conflicts_note_write(conflicts, path, user);
        free(path);
    }
}

void plan_choose_paths(const RunSpec *spec, const Scene *scene, JobList *list, JobEntry *entry,
                       PathConflicts *conflicts) {
    entry->plan = job_list_is_batch(list)
                      ? arena_adopt(&list->arena, path_join(spec->plan, entry->name))
                      : spec->plan;
    Arena arena = {0};
    const char *const *const stems = survey_file_stems(scene, &arena);
    note_files(stems ? entry->plan : NULL, NULL, entry->path, conflicts);
    for (size_t i = 0; stems && i < scene->projector_count; i++) {
        if (stems[i]) {
            note_files(entry->plan, stems[i], entry->path, conflicts);
        }
    }
    arena_release(&arena);
}

// Empties `content` once it is written, for the next file.
static bool save(Planner *planner, const char *stem, PlanFile file, Buffer *content) {
    char *const path = content->failed ? NULL : file_path(planner->job->entry->plan, stem, file);
    const bool saved = path ? output_write_whole(path, content->data, content->length,
                                                 OUTPUT_MAKE_FOLDERS, &planner->error)
                            : FAIL_OUT_OF_MEMORY(&planner->error);
    free(path);
    buffer_release(content);
    return saved;
}

// Takes the picture over.
static bool keep_preview(Planner *planner, Image *picture, const char **preview) {
    *preview = sheet_encode_preview(picture, &planner->survey.arena, &planner->error);
    return *preview != NULL;
}

static bool write_feed(Planner *planner, const Stage *feed, ProjectorSurvey *surveyed) {
    Image picture = {0};
    Buffer png = {0};
    const bool written = view_draw(planner->job, feed, VIEW_COLOR, &picture) &&
                         encode_png(&picture, false, &png, &planner->error) &&
                         save(planner, surveyed->stem, PLAN_FEED, &png) &&
                         keep_preview(planner, &picture, &surveyed->feed_preview);
    buffer_release(&png);
    image_release(&picture);
    return written;
}

static bool write_blend_and_warp(Planner *planner, const Warp *warp, ProjectorSurvey *surveyed) {
    Error *const error = &planner->error;
    const size_t number = (size_t)(surveyed - planner->survey.projectors);
    Image blend = {0};
    Buffer png = {0};
    Buffer pfm = {0};
    bool written = image_allocate(&blend, warp->u.width, warp->u.height, error);
    if (written) {
        memset(blend.pixels, UINT8_MAX, image_pixel_count(&blend) * sizeof(Pixel));
        blend_map_apply(warp->blend, &blend);
    }
    written = written && encode_grey_png(&blend, &png, error) &&
              warp_encode_pfm(warp, NAN, &pfm, error) &&
              mpcdi_add(&planner->mpcdi, number, &pfm, &png, error);
    buffer_release(&pfm);
    written = written && save(planner, surveyed->stem, PLAN_BLEND, &png) &&
              warp_encode_pfm(warp, 0, &pfm, error) &&
              save(planner, surveyed->stem, PLAN_WARP, &pfm) &&
              keep_preview(planner, &blend, &surveyed->blend_preview);
    buffer_release(&pfm);
    buffer_release(&png);
    image_release(&blend);
    return written;
}

static bool write_remap(Planner *planner, const Warp *warp, ProjectorSurvey *surveyed) {
    RemapSource source;
    Buffer pgm = {0};
    bool written = warp_find_source(warp, &source) || FAIL_OUT_OF_MEMORY(&planner->error);
    for (size_t axis = 0; written && axis < 2; axis++) {
        surveyed->remap_size[axis] = source.size[axis];
        written = warp_encode_remap(warp, &source, axis, &pgm, &planner->error) &&
                  save(planner, surveyed->stem, axis == 0 ? PLAN_REMAP_X : PLAN_REMAP_Y, &pgm);
    }
    buffer_release(&pgm);
    return written;
}

static bool write_maps(Planner *planner, const Stage *feed, ProjectorSurvey *surveyed) {
    SceneJob *const job = planner->job;
    Warp warp = {.feed = feed, .blend = &job->blend};
    const bool written = view_find_blend(job, feed) && scene_job_draw(job, feed, VIEW_U, &warp.u) &&
                         scene_job_draw(job, feed, VIEW_V, &warp.v) &&
                         scene_job_draw(job, feed, VIEW_OBJECTS, &warp.objects) &&
                         write_blend_and_warp(planner, &warp, surveyed) &&
                         write_remap(planner, &warp, surveyed);
    image_release(&warp.u);
    image_release(&warp.v);
    image_release(&warp.objects);
    return written;
}

static bool measure(SceneJob *job, Stage *feed, View view, Statistics *statistics) {
    Image measured = {0};
    feed->feed_alone = true;
    const bool drawn = scene_job_draw(job, feed, view, &measured);
    if (drawn) {
        *statistics = measured_statistics(&measured, 0);
    }
    image_release(&measured);
    return drawn;
}

static bool plan_projector(Planner *planner, ProjectorSurvey *surveyed) {
    SceneJob *const job = planner->job;
    Stage feed;
    stage_build_feed(planner->scene, surveyed->index, job->context->assets, &feed,
                     &job->diagnostics);
    const bool planned =
        scene_job_is_ok(job) && write_feed(planner, &feed, surveyed) &&
        write_maps(planner, &feed, surveyed) &&
        measure(job, &feed, VIEW_PIXEL_SIZE, &surveyed->pixel_size) &&
        (surveyed->projector->lumens <= 0 || measure(job, &feed, VIEW_LUX, &surveyed->lux));
    if (planned && survey_landed(surveyed) == 0) {
        const Section *const section = surveyed->projector->section;
        diagnostics_warn(
            &job->diagnostics, section_where(section, NULL),
            "no pixel of [%s] lands on a surface, so its feed is black; %s", section_title(section),
            surveyed->throw.meets_back ? "a screen that is lit from behind needs 'cull = none'"
                                       : "check its 'target' and the sign of its 'shift'");
    }
    stage_release(&feed);
    return planned;
}

// Leaves out a map that the scene lacks the keys for.
static bool draw_picture(Planner *planner, const Stage *stage, View view, SurveyPicture *picture) {
    Diagnostics lacking = {0};
    const bool can_be_drawn = view_check(view, planner->scene, &lacking);
    diagnostics_release(&lacking);
    if (!can_be_drawn) {
        return true;
    }
    Image image = {0};
    Buffer unwanted = {0};
    bool drawn = scene_job_draw(planner->job, stage, view, &image);
    if (drawn && view != VIEW_COLOR) {
        picture->top = legend_top(&image);
        view_paint(view, stage, &image, &unwanted);
    }
    drawn = drawn && keep_preview(planner, &image, &picture->preview);
    buffer_release(&unwanted);
    image_release(&image);
    return drawn;
}

static bool stage_overview(Planner *planner, bool with_beams, Stage *stage) {
    Scene scene;
    return (overview_scene(&planner->survey, planner->scene, with_beams, &scene) ||
            FAIL_OUT_OF_MEMORY(&planner->error)) &&
           scene_job_stage(planner->job, &scene, stage);
}

static bool draw_overview(Planner *planner) {
    Survey *const survey = &planner->survey;
    Stage room = {0};
    Stage maps = {0};
    const bool drawn = stage_overview(planner, true, &room) &&
                       draw_picture(planner, &room, VIEW_COLOR, &survey->room) &&
                       stage_overview(planner, false, &maps) &&
                       draw_picture(planner, &maps, VIEW_LUX, &survey->lux) &&
                       draw_picture(planner, &maps, VIEW_PIXEL_SIZE, &survey->pixel_size) &&
                       draw_picture(planner, &maps, VIEW_OVERLAP, &survey->overlap);
    if (drawn && visibility_shows_nothing(&maps, NULL)) {
        visibility_explain(&maps, NULL, &planner->job->diagnostics);
    }
    stage_release(&room);
    stage_release(&maps);
    return drawn;
}

static bool write_text(Planner *planner, PlanFile file, void (*write)(const Survey *, Buffer *)) {
    Buffer text = {0};
    write(&planner->survey, &text);
    return save(planner, NULL, file, &text);
}

static bool write_files(Planner *planner, const Stage *stage) {
    const JobEntry *const entry = planner->job->entry;
    Survey *const survey = &planner->survey;
    const bool begun = survey_begin(stage, planner->job->context->assets, entry->name, survey);
    const char *const zip = arena_adopt(&survey->arena, file_path(entry->plan, NULL, PLAN_MPCDI));
    bool written = begun && zip ? mpcdi_begin(&planner->mpcdi, zip, &planner->error)
                                : FAIL_OUT_OF_MEMORY(&planner->error);
    for (size_t i = 0; written && i < survey->projector_count; i++) {
        written = plan_projector(planner, &survey->projectors[i]);
    }
    written = written && draw_overview(planner) &&
              mpcdi_commit(&planner->mpcdi, survey, &planner->error) &&
              write_text(planner, PLAN_JSON, survey_write_json) &&
              write_text(planner, PLAN_SHEET, sheet_write);
    mpcdi_release(&planner->mpcdi);
    arena_release(&survey->arena);
    return written;
}

void plan_write(SceneJob *job) {
    Scene scene;
    Stage stage = {0};
    Planner planner = {.job = job, .scene = &scene};
    if (scene_file_frame(job->file, job->spec->frame, &scene, &job->diagnostics) &&
        require_real_projector("a plan", &scene, &job->diagnostics) &&
        scene_job_stage(job, &scene, &stage)) {
        coverage_explain(&stage, job->context->assets, &job->diagnostics);
        if (job->spec->mode == RUN_DRAW && !write_files(&planner, &stage) && scene_job_is_ok(job)) {
            scene_job_fail(job, STATUS_CANNOT_WRITE, &planner.error);
        }
    }
    stage_release(&stage);
    scene_release(&scene);
    render_context_end_frame(job->context);
}
