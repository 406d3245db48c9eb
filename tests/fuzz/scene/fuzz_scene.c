// Takes any bytes as a scene file through everything that comes before GL.
#include "fuzz_scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/output_file.h"
#include "base/path.h"
#include "geometry/shapes.h"
#include "geometry/stroke.h"
#include "scene/scene_file.h"
#include "stage/build.h"
#include "stage/explain.h"
#include "stage/occluders.h"
#include "stage/throw.h"

// Larger scenes run the same code, only for longer.
enum { MOST_VERTICES = 4000, MOST_TEXELS = 4096 };

static const char SCENE[] = "scene.ini";

// What a scene finds beside itself.
static const char *const neighbours[][2] = {
    {"base.ini", "[camera]\nfov = 50\n[object a]\nshape = sphere\nsegments = 4 3\nradius = 2\n"
                 "[projector p]\ntexture = checker\nfov = 30\n"},
    {"cycle.ini", "[scene]\ninclude = scene.ini\n"},
};

#define REQUIRE(condition) require(condition, #condition)

static void require(bool condition, const char *text) {
    if (!condition) {
        (void)fprintf(stderr, "not true: %s\n", text);
        abort();
    }
}

// Every path in a scene goes through path_beside(), and the linker sends those calls here. With
// its folders dropped, a path cannot lead out of the scratch folder.
char *confined_path(const char *naming_file, const char *name) __asm__("__wrap_path_beside");
char *confined_path(const char *naming_file, const char *name) {
    char *const folder = strndup(naming_file, path_folder_length(naming_file));
    char *const path = folder ? path_join(folder, path_file_name(name)) : NULL;
    free(folder);
    return path;
}

static bool is_small(const Scene *scene) {
    uint64_t vertices = 0;
    for (size_t i = 0; i < scene->object_count; i++) {
        if (section_is_sound(scene->objects[i].section)) {
            vertices += MIN(shape_vertex_count(&scene->objects[i].shape), MOST_VERTICES + 1);
        }
    }
    uint64_t texels = 0;
    for (size_t i = 0; i < scene->texture_count; i++) {
        const Texture *const texture = &scene->textures[i];
        texels += texture->kind == TEXTURE_TESTCARD ? MOST_TEXELS + 1
                                                    : (uint64_t)texture->size[0] * texture->size[1];
    }
    return vertices <= MOST_VERTICES && texels <= MOST_TEXELS;
}

static void exercise_drawable(const Stage *stage, const Drawable *drawable) {
    const Mesh *const mesh = drawable->mesh;
    REQUIRE(mesh->indices.count % mesh->primitive == 0);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        REQUIRE(mesh->indices.items[i] < mesh->vertices.count);
    }
    const Settings *const settings = &stage->scene->settings;
    const double samples = settings->antialias;
    const mat4s clip_from_world = stage->viewpoint.clip_from_world;
    const Stroke stroke = {
        .mesh = mesh,
        .style = drawable->object,
        .clip_from_object = glms_mat4_mul(clip_from_world, drawable->world_from_object),
        .clip_from_world = clip_from_world,
        .samples = {settings->size[0] * samples, settings->size[1] * samples},
        .samples_per_pixel = samples,
    };
    for (size_t i = 0; !drawable_is_surface(drawable) && i < mesh_primitive_count(mesh); i++) {
        Vertex triangles[STROKE_MAX_VERTICES];
        REQUIRE(stroke_primitive(&stroke, i, triangles) % 3 == 0);
    }
}

static void exercise_stage(Assets *assets, const Stage *stage, Diagnostics *diagnostics) {
    for (size_t i = 0; i < stage->drawables.count; i++) {
        exercise_drawable(stage, &stage->drawables.items[i]);
    }
    Buffer throws = {0};
    throw_describe_all(stage, assets, &throws);
    buffer_release(&throws);
    REQUIRE(occluders_of_stage(assets, stage));
    visibility_explain(stage, NULL, diagnostics);
    coverage_explain(stage, assets, diagnostics);
    depth_precision_explain(stage, assets, diagnostics);
}

static void exercise_frame(const SceneFile *file, size_t frame, Assets *assets,
                           Diagnostics *diagnostics) {
    Scene scene;
    Stage stage = {0};
    scene_file_frame(file, frame, &scene, diagnostics);
    if (is_small(&scene)) {
        stage_build(&scene, assets, &stage, diagnostics);
    }
    if (stage.scene && diagnostics->error_count == 0) {
        exercise_stage(assets, &stage, diagnostics);
    }
    stage_release(&stage);
    scene_release(&scene);
    assets_end_frame(assets);
}

static void exercise_file(const char *path) {
    Diagnostics diagnostics = {0};
    Assets assets;
    assets_init(&assets);
    SceneFile *const file = scene_file_read(&(SceneRequest){.path = path}, &diagnostics);
    REQUIRE(file || diagnostics.error_count > 0);
    if (file) {
        const size_t count = scene_file_frame_count(file);
        REQUIRE(count >= 1 && count <= MAX_FRAMES);
        (void)scene_file_hash(file);
        (void)scene_file_has_alpha(file);
        (void)scene_file_has_sequence(file);
        for (size_t frame = 0; frame < count; frame += MAX((count - 1) / 2, 1)) {
            exercise_frame(file, frame, &assets, &diagnostics);
        }
    }
    Buffer messages = {0};
    diagnostics_describe(&diagnostics, SEVERITY_ERROR, &messages);
    REQUIRE(!diagnostics.out_of_memory);
    REQUIRE((messages.length > 0) == (diagnostics.error_count > 0));
    buffer_release(&messages);
    scene_file_destroy(file);
    assets_release(&assets);
    diagnostics_release(&diagnostics);
}

// Returns the file's path, to be passed to discard().
static char *place(const char *folder, const char *name, const void *data, size_t size) {
    char *const path = path_join(folder, name);
    Error error;
    REQUIRE(path && output_write_whole(path, data, size, OUTPUT_PLAIN, &error));
    return path;
}

static void discard(char *path) {
    REQUIRE(unlink(path) == 0);
    free(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *const temporary = getenv("TMPDIR");
    char *const folder = path_join(temporary ? temporary : P_tmpdir, "render-fuzz-XXXXXX");
    REQUIRE(folder && mkdtemp(folder));
    char *paths[1 + COUNT_OF(neighbours)] = {place(folder, SCENE, data, size)};
    for (size_t i = 0; i < COUNT_OF(neighbours); i++) {
        paths[1 + i] = place(folder, neighbours[i][0], neighbours[i][1], strlen(neighbours[i][1]));
    }
    exercise_file(paths[0]);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        discard(paths[i]);
    }
    REQUIRE(rmdir(folder) == 0);
    free(folder);
    return 0;
}
