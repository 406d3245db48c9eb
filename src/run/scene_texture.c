#include "run/scene_texture.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "run/scene_read.h"
#include "scene/implied.h"

enum { MAX_DEPTH = 16 };

typedef struct InnerScene {
    SceneFile *file;
    Hash identity;
    bool has_failed;
    size_t frame; // of `image`, if that has pixels
    Image image;
    LiveImage picture;

    // While it is being drawn.
    const char *path;
    const struct InnerScene *outer;
} InnerScene;

// What a texture passes down to its scene, as -s and -D would. A shader file alone takes the fps.
typedef struct {
    char size[32]; // empty: the scene's own
    char fps[48];
} Overrides;

static Overrides overrides_for(const Scene *outer, const Texture *texture) {
    const bool is_shader = path_is_shader(texture->scene);
    const uint32_t *const size =
        texture->size[0] == 0 && is_shader ? outer->settings.size : texture->size;
    Overrides overrides = {0};
    if (size[0] > 0) {
        (void)snprintf(overrides.size, sizeof overrides.size, "%" PRIu32 "x%" PRIu32, size[0],
                       size[1]);
    }
    if (is_shader) {
        (void)snprintf(overrides.fps, sizeof overrides.fps, "scene.fps=%.17g", outer->settings.fps);
    }
    return overrides;
}

static SceneFile *read_inner(const Scene *outer, const Texture *texture, Diagnostics *diagnostics) {
    const Overrides overrides = overrides_for(outer, texture);
    const SceneRequest request = {
        .path = texture->scene,
        .overrides = (const char *const[]){overrides.fps},
        .override_count = overrides.fps[0] != '\0',
        .size = overrides.size[0] ? overrides.size : NULL,
    };
    return scene_file_read(&request, diagnostics);
}

// The folder counts too: through a link in another one, the scene's paths lead to other files.
static bool identify(const char *path, Hash *identity, Error *error) {
    FileFacts facts;
    if (!file_inspect(path, &facts, error)) {
        return false;
    }
    char *const folder = path_beside(path, ".");
    char *const resolved = folder ? path_resolve(folder) : NULL;
    const bool known = resolved || FAIL_OUT_OF_MEMORY(error);
    *identity = hash_text(facts.identity, known ? resolved : "");
    free(resolved);
    free(folder);
    return known;
}

static bool check_nesting(const SceneTextures *textures, Hash identity, Error *error) {
    size_t depth = 0;
    for (const InnerScene *scene = textures->innermost; scene; scene = scene->outer) {
        if (hash_equal(scene->identity, identity)) {
            return depth == 0 ? FAIL(error, "it shows itself, which is a cycle")
                              : FAIL(error, "it shows itself through '%s', which is a cycle",
                                     textures->innermost->path);
        }
        depth++;
    }
    return depth < MAX_DEPTH ||
           FAIL(error, "scenes inside scenes are past the limit of %d deep", MAX_DEPTH);
}

static void destroy_inner(void *value, void *context) {
    (void)context;
    InnerScene *const inner = value;
    scene_file_destroy(inner->file);
    image_release(&inner->image);
    free(inner);
}

static InnerScene *find_inner(SceneTextures *textures, const Scene *outer, const Texture *texture,
                              Error *error) {
    Hash identity;
    if (!identify(texture->scene, &identity, error) || !check_nesting(textures, identity, error)) {
        return NULL;
    }
    const Overrides overrides = overrides_for(outer, texture);
    const Hash key = hash_text(hash_text(identity, overrides.size), overrides.fps);
    InnerScene *inner = cache_get(&textures->scenes, key);
    if (inner) {
        return inner;
    }
    inner = calloc(1, sizeof *inner);
    if (!inner || !cache_put(&textures->scenes, key, inner, 0)) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    inner->identity = identity;
    return inner;
}

// Stands in for a picture that is not drawn. The outer scene may still depend on its size.
static void make_placeholder(SceneJob *job, const Scene *scene, Image *image) {
    Error error;
    if (image_allocate(image, scene->settings.size[0], scene->settings.size[1], &error)) {
        memset(image->pixels, UINT8_MAX, image_pixel_count(image) * sizeof(Pixel));
    } else {
        scene_job_fail(job, STATUS_BAD_INPUT, &error);
    }
}

static void draw_frame(SceneJob *job, InnerScene *inner, size_t errors_before) {
    Scene scene;
    Stage stage = {0};
    image_release(&inner->image);
    scene_file_frame(inner->file, inner->frame, &scene, &job->diagnostics);
    if (scene_job_stage(job, &scene, &stage) && job->spec->mode == RUN_DRAW) {
        scene_job_draw(job, &stage, VIEW_COLOR, &inner->image);
    } else if (job->diagnostics.error_count == errors_before) {
        make_placeholder(job, &scene, &inner->image);
    }
    inner->picture = (LiveImage){
        .image = &inner->image,
        .pixels = image_hash(&inner->image),
        .content = hash_combine(scene_file_hash(inner->file), stage.files),
        .shaders = stage.shader_files,
    };
    stage_release(&stage);
    scene_release(&scene);
}

// Reads the scene the first time, and draws it unless it already shows the right frame.
static void update_inner(SceneJob *job, InnerScene *inner, const Scene *outer,
                         const Texture *texture) {
    const size_t errors_before = job->diagnostics.error_count;
    if (!inner->file) {
        inner->file = read_inner(outer, texture, &job->diagnostics);
        scene_size_by_backdrop(job, inner->file);
    }
    if (inner->file) {
        const size_t frame = scene_file_is_shader(inner->file)
                                 ? outer->frame
                                 : MIN(outer->frame, scene_file_frame_count(inner->file) - 1);
        if (!inner->image.pixels || frame != inner->frame) {
            inner->frame = frame;
            draw_frame(job, inner, errors_before);
        }
    }
    inner->has_failed = !inner->image.pixels || job->diagnostics.error_count > errors_before;
}

static bool draw_inner(void *context, const Scene *outer, const Texture *texture,
                       LiveImage *picture, Error *error) {
    SceneTextures *const textures = context;
    // A texture's size can move, so those that the last frame did not use must go.
    if (!textures->innermost && outer->frame != textures->frame) {
        textures->frame = outer->frame;
        cache_end_frame(&textures->scenes);
    }
    InnerScene *const inner = find_inner(textures, outer, texture, error);
    if (!inner) {
        return false;
    }
    if (!inner->has_failed) {
        Diagnostics *const diagnostics = &textures->job->diagnostics;
        const bool named_frame = diagnostics->names_frame;
        const size_t outer_frame = diagnostics->frame;
        inner->path = texture->scene;
        inner->outer = textures->innermost;
        textures->innermost = inner;
        update_inner(textures->job, inner, outer, texture);
        textures->innermost = inner->outer;
        diagnostics->names_frame = named_frame;
        diagnostics->frame = outer_frame;
    }
    *picture = inner->picture;
    return !inner->has_failed || FAIL(error, "it has errors");
}

void scene_textures_open(SceneTextures *textures, SceneJob *job) {
    *textures =
        (SceneTextures){.job = job, .scenes = {.destroy = destroy_inner, .max_idle_frames = 1}};
    job->context->assets->scene_drawer = (SceneDrawer){draw_inner, textures};
}

void scene_textures_close(SceneTextures *textures) {
    textures->job->context->assets->scene_drawer = (SceneDrawer){0};
    cache_release(&textures->scenes);
}
