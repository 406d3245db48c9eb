// The scene's textures, loaded if anything uses them.
#include "base/file.h"
#include "stage/builder.h"

static void report_texture(const Texture *texture, const Error *error, Diagnostics *diagnostics) {
    if (texture->kind == TEXTURE_SCENE) {
        diagnostics_error(diagnostics, section_where(texture->section, "scene"),
                          "cannot draw the scene '%s': %s", texture->scene, error->message);
    } else {
        diagnostics_error(diagnostics, section_where(texture->section, "file"),
                          "cannot load the texture '%s': %s",
                          texture->file ? texture->file : section_name(texture->section),
                          error->message);
    }
}

Sampling sample_texture(Builder *builder, const Texture *texture, AlphaForm alpha) {
    if (!section_is_sound(texture->section)) {
        return (Sampling){0};
    }
    Stage *const stage = builder->stage;
    Sampling sampling = {.filter = texture->filter,
                         .min_filter = texture->filter,
                         .wrap = {texture->wrap, texture->wrap},
                         .where = section_where(texture->section, "file")};
    Error error;
    sampling.image = texture_image_load(builder->assets, stage->scene, texture, alpha, &error);
    if (!sampling.image) {
        report_texture(texture, &error, builder->diagnostics);
        return sampling;
    }
    stage->files = hash_combine(stage->files, sampling.image->content);
    if (!hash_equal(sampling.image->shaders, (Hash){0})) {
        stage->shader_files = hash_combine(stage->shader_files, sampling.image->shaders);
    }
    return sampling;
}

static void mark_used(Reference texture, bool *used) {
    if (texture.given) {
        used[texture.index] = true;
    }
}

// A texture that nothing uses must exist, but is not decoded.
void load_textures(Builder *builder) {
    const Scene *const scene = builder->scene;
    Stage *const stage = builder->stage;
    bool *const used = arena_allocate(&stage->arena, scene->texture_count, sizeof *used);
    if (!used) {
        return;
    }
    mark_used(scene->settings.backdrop, used);
    for (size_t i = 0; i < scene->object_count; i++) {
        if (!scene->objects[i].shader.given) { // which takes it with straight alpha
            mark_used(scene->objects[i].texture, used);
        }
    }
    for (size_t i = 0; i < scene->projector_count; i++) {
        mark_used(scene->projectors[i].texture, used);
    }
    for (size_t i = 0; i < scene->texture_count; i++) {
        const Texture *const texture = &scene->textures[i];
        Error error;
        FileFacts facts;
        if (used[i]) {
            stage->textures[i] = sample_texture(builder, texture, ALPHA_PREMULTIPLIED);
        } else if (section_is_sound(texture->section) && texture->file &&
                   !file_inspect(texture->file, &facts, &error)) {
            report_texture(texture, &error, builder->diagnostics);
        }
    }
    if (scene->settings.backdrop.given) {
        stage->backdrop = stage->textures[scene->settings.backdrop.index];
        stage->backdrop.wrap[0] = stage->backdrop.wrap[1] = WRAP_CLAMP;
    }
}
