#include "run/inputs.h"

#include <stdlib.h>

#include "base/file.h"
#include "stage/meshes.h"
#include "stage/shaders.h"

// A search through one scene and the scenes inside it.
typedef struct {
    Inputs *inputs;
    const char *user;
    PathList inner_scenes; // yet to be read
    Hash group;
} Search;

static bool is_first_sight(HashMap *seen, Hash key, Arena *arena) {
    if (hash_map_get(seen, key, NULL)) {
        return false;
    }
    arena->failed |= !hash_map_put(seen, key, 0);
    return !arena->failed;
}

bool path_list_add(PathList *list, const char *path) {
    if (!is_first_sight(&list->listed, hash_text((Hash){0}, path), &list->arena)) {
        return false;
    }
    const char *const copy = arena_printf(&list->arena, "%s", path);
    list->arena.failed |= !copy || !ARRAY_PUSH(&list->paths, copy);
    return !list->arena.failed;
}

void path_list_release(PathList *list) {
    free(list->paths.items);
    hash_map_release(&list->listed);
    arena_release(&list->arena);
    *list = (PathList){0};
}

void inputs_release(Inputs *inputs) {
    path_list_release(&inputs->files);
    hash_map_release(&inputs->searched);
    free(inputs->models.items);
}

void inputs_add(Inputs *inputs, const char *path, const char *user) {
    inputs->files.arena.failed |= !path;
    if (path && path_list_add(&inputs->files, path)) {
        conflicts_note_read(inputs->conflicts, path, user);
    }
}

static void note_group(Search *search, const char *path) {
    FileFacts facts;
    Error ignored;
    if (hash_equal(search->group, (Hash){0}) && file_inspect(path, &facts, &ignored)) {
        search->group = facts.identity;
    }
}

static void add_texture(Search *search, const Texture *texture) {
    if (texture->file) {
        inputs_add(search->inputs, texture->file, search->user);
    } else if (texture->scene) {
        path_list_add(&search->inner_scenes, texture->scene);
        note_group(search, texture->scene);
    }
}

static void add_shader(Search *search, const Shader *shader) {
    Inputs *const inputs = search->inputs;
    Names paths = {0};
    inputs->files.arena.failed |= !shader_list_files(shader, inputs->assets, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        inputs_add(inputs, paths.items[i], search->user);
    }
    free(paths.items);
    if (shader->fragment) {
        note_group(search, shader->fragment);
    }
}

static void add_model(Search *search, const Object *object) {
    Inputs *const inputs = search->inputs;
    const char *const path = object->shape.file;
    const ModelOptions options = model_options_of(object);
    const bool flags[] = {options.skips_color_maps, options.keeps_base_colors};
    inputs_add(inputs, path, search->user);
    if (is_first_sight(&inputs->searched,
                       hash_bytes(hash_text((Hash){0}, path), flags, sizeof flags),
                       &inputs->files.arena)) {
        const ModelUse use = {arena_printf(&inputs->files.arena, "%s", path), search->user,
                              options};
        inputs->files.arena.failed |= !use.path || !ARRAY_PUSH(&inputs->models, use);
    }
}

static void add_frame(Search *search, const Scene *scene) {
    for (size_t i = 0; i < scene->texture_count; i++) {
        add_texture(search, &scene->textures[i]);
    }
    for (size_t i = 0; i < scene->shader_count; i++) {
        add_shader(search, &scene->shaders[i]);
    }
    for (size_t i = 0; i < scene->object_count; i++) {
        if (scene->objects[i].shape.file) {
            add_model(search, &scene->objects[i]);
        }
    }
}

static void add_file(Search *search, const SceneFile *file) {
    for (size_t i = 0; scene_file_source(file, i); i++) {
        inputs_add(search->inputs, scene_file_source(file, i), search->user);
    }
    const size_t frames = scene_file_has_sequence(file) ? scene_file_frame_count(file) : 1;
    Diagnostics ignored = {0};
    for (size_t frame = 0; frame < frames; frame++) {
        Scene scene;
        scene_file_frame(file, frame, &scene, &ignored);
        add_frame(search, &scene);
        scene_release(&scene);
    }
    search->inputs->files.arena.failed |= ignored.out_of_memory;
    diagnostics_release(&ignored);
}

// Each file is read once, however it is spelt, so a cycle ends.
static void add_inner_scenes(Search *search) {
    for (size_t i = 0; i < search->inner_scenes.paths.count; i++) {
        const char *const path = search->inner_scenes.paths.items[i];
        inputs_add(search->inputs, path, search->user);
        FileFacts facts;
        Error error;
        if (file_inspect(path, &facts, &error) &&
            is_first_sight(&search->inputs->searched, facts.identity,
                           &search->inputs->files.arena)) {
            Diagnostics ignored = {0};
            SceneFile *const file = scene_file_read(&(SceneRequest){.path = path}, &ignored);
            if (file) {
                add_file(search, file);
            }
            scene_file_destroy(file);
            diagnostics_release(&ignored);
        }
    }
    search->inputs->files.arena.failed |= search->inner_scenes.arena.failed;
    path_list_release(&search->inner_scenes);
}

Hash inputs_add_scene(Inputs *inputs, const SceneFile *file, const char *user) {
    Search search = {inputs, user};
    add_file(&search, file);
    const Hash group = search.group;
    add_inner_scenes(&search);
    return group;
}

void inputs_add_scene_at(Inputs *inputs, const char *path, const char *user) {
    Search search = {inputs, user};
    if (path) {
        path_list_add(&search.inner_scenes, path);
    }
    add_inner_scenes(&search);
}

void inputs_add_model_files(Inputs *inputs) {
    for (size_t i = 0; i < inputs->models.count; i++) {
        const ModelUse *const use = &inputs->models.items[i];
        // One scene will want all its models again, but a batch's need not fit in memory at once.
        if (i > 0 && use->user != use[-1].user) {
            assets_end_frame(inputs->assets);
        }
        Error ignored;
        const LoadedModel *const loaded =
            loaded_model_of_file(inputs->assets, use->path, use->options, &ignored);
        for (size_t n = 0; loaded && n < loaded->model->files.count; n++) {
            inputs_add(inputs, loaded->model->files.items[n], use->user);
        }
    }
    inputs->models.count = 0;
}
