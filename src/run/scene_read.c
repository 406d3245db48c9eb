#include "run/scene_read.h"

#include "base/file.h"
#include "geometry/shapes.h"

static bool files_are_there(const Scene *scene) {
    for (size_t i = 0; i < scene->texture_count; i++) {
        if (scene->textures[i].file && !file_exists(scene->textures[i].file)) {
            return false;
        }
    }
    return true;
}

// Whether the stage may find a fault in this frame's numbers that an earlier frame did not have.
static bool geometry_may_fail(const Scene *scene) {
    uint64_t vertices = 0;
    for (size_t i = 0; i < scene->object_count; i++) {
        vertices += MIN(shape_vertex_count(&scene->objects[i].shape), MAX_VERTICES + 1);
        if (scene->objects[i].w.is_word || vertices > MAX_VERTICES) {
            return true;
        }
    }
    for (size_t i = 0; i < scene->projector_count; i++) {
        if (scene->projectors[i].kind == PROJECT_MATRIX) {
            return true;
        }
    }
    return false;
}

// Building the stage finds the errors in textures and models, to be told along with the others.
static void try_staging(SceneJob *job, const Scene *scene) {
    Stage stage;
    scene_job_stage(job, scene, &stage);
    stage_release(&stage);
    render_context_end_frame(job->context);
}

// A video texture or a shader's time does not make a scene any longer.
static void warn_of_still_movie(SceneJob *job, const Scene *scene) {
    const Section *const settings = scene->settings.section;
    if (job->destination.format == FORMAT_MOVIE && !job->spec->one_frame &&
        !section_has(settings, "frames")) {
        diagnostics_warn(&job->diagnostics, section_where(settings, NULL),
                         "'%s' gets only one frame; set 'frames' in [scene] to the seconds that "
                         "you want times 'fps', which is %g",
                         job->destination.given, (double)scene->settings.fps);
    }
}

static void check_frames(SceneJob *job) {
    const RunSpec *const spec = job->spec;
    const size_t count = scene_file_frame_count(job->file);
    const bool was_ok = scene_job_is_ok(job);
    const bool has_sequence = scene_file_has_sequence(job->file);
    for (size_t frame = spec->one_frame && was_ok ? spec->frame : 0; frame < count; frame++) {
        Scene scene;
        const bool usable = scene_file_frame(job->file, frame, &scene, &job->diagnostics);
        if (!usable || !was_ok || (has_sequence && !files_are_there(&scene)) ||
            (frame > 0 && !spec->one_frame && geometry_may_fail(&scene))) {
            // Its numbers stay, but videos and inner scenes are not played through twice.
            scene.frame = 0;
            try_staging(job, &scene);
        }
        if (scene_job_is_ok(job)) {
            warn_of_still_movie(job, &scene);
        }
        scene_release(&scene);
        if (!scene_job_is_ok(job) || spec->one_frame) {
            break;
        }
    }
    if (spec->one_frame && spec->frame >= count && scene_job_is_ok(job)) {
        Error error;
        error_format(&error, "there is no frame %zu: the scene has %zu, counted from 0",
                     spec->frame, count);
        scene_job_fail(job, STATUS_BAD_INPUT, &error);
    }
}

static void check_format(SceneJob *job) {
    const Destination destination = job->destination;
    if ((destination.format == FORMAT_JPEG || destination.format == FORMAT_PFM) &&
        destination_joins_frames(destination, job->spec, job->result.frame_count)) {
        Error error;
        error_format(&error,
                     "'%s' can hold one frame, and the scene has %zu; put %%04d in the name for a "
                     "file each, or choose one with --frame",
                     destination.given, job->result.frame_count);
        scene_job_fail(job, STATUS_BAD_INPUT, &error);
    }
}

void scene_size_by_backdrop(SceneJob *job, SceneFile *file) {
    if (!file || !scene_file_needs_backdrop_size(file)) {
        return;
    }
    Diagnostics repeated = {0};
    Scene scene;
    scene_file_frame(file, 0, &scene, &repeated);
    const Reference backdrop = scene.settings.backdrop;
    Error ignored;
    const TextureImage *const image =
        backdrop.given && section_is_sound(scene.textures[backdrop.index].section)
            ? texture_image_load(job->context->assets, &scene, &scene.textures[backdrop.index],
                                 ALPHA_PREMULTIPLIED, &ignored)
            : NULL;
    if (image) {
        scene_file_set_backdrop_size(file, image->mipmap.levels[0].width,
                                     image->mipmap.levels[0].height);
    }
    scene_release(&scene);
    diagnostics_release(&repeated);
}

static void read_other(SceneJob *job, OtherScene which, const char *path, Location where) {
    FileFacts facts;
    Error error;
    if (path && !file_inspect(path, &facts, &error)) {
        diagnostics_error(&job->diagnostics, where, "cannot read the scene '%s': %s", path,
                          error.message);
    } else if (path) {
        const SceneRequest request = {.path = path, .size = job->spec->size};
        job->others[which] = scene_file_read(&request, &job->diagnostics);
        scene_size_by_backdrop(job, job->others[which]);
    }
    // A run that draws it finds these errors then.
    if (job->others[which] && job->spec->mode == RUN_CHECK) {
        Scene scene;
        scene_file_frame(job->others[which], 0, &scene, &job->diagnostics);
        try_staging(job, &scene);
        scene_release(&scene);
    }
}

static void read_others(SceneJob *job) {
    Diagnostics repeated = {0};
    Scene scene;
    scene_file_frame(job->file, 0, &scene, &repeated);
    const Test *const test = &scene.test;
    read_other(job, OTHER_SAME_AS, test->same_as, section_where(test->section, "same_as"));
    read_other(job, OTHER_DIFFERS_FROM, test->differs_from,
               section_where(test->section, "differs_from"));
    scene_release(&scene);
    diagnostics_release(&repeated);
}

static void read_file(SceneJob *job) {
    JobEntry *const entry = job->entry;
    if (entry->diagnostics) {
        job->file = entry->file;
        job->diagnostics = *entry->diagnostics;
        entry->file = NULL;
        entry->diagnostics = NULL;
    } else {
        const SceneRequest request = spec_scene_request(job->spec, entry->path);
        job->file = scene_file_read(&request, &job->diagnostics);
    }
}

void scene_read(SceneJob *job) {
    read_file(job);
    if (!job->file) {
        return;
    }
    job->result.frame_count = scene_file_frame_count(job->file);
    scene_size_by_backdrop(job, job->file);
    check_frames(job);
    check_format(job);
    if (job->spec->golden || job->spec->mode == RUN_CHECK) {
        read_others(job);
    }
}
