#include "scene/derived.h"

enum { DEFAULT_PICTURE_SIDE = 512 };
static const float AMBIENT_WITH_LIGHTS = 0.2F;

static bool is_word(const Section *section, const char *key, bool if_not_given) {
    const Entry *const entry = section_find(section, key);
    return entry ? entry->value.is_word : if_not_given;
}

static void derive_sizes(Scene *scene, const Entry *own_size, const uint32_t backdrop_size[2]) {
    Settings *const settings = &scene->settings;
    for (size_t i = 0; i < 2; i++) {
        if (own_size->key) {
            settings->own_size[i] = (uint32_t)own_size->value.numbers[i];
        } else {
            settings->own_size[i] = backdrop_size[i] > 0 ? backdrop_size[i] : DEFAULT_PICTURE_SIDE;
        }
        if (!section_has(settings->section, "size")) {
            settings->size[i] = settings->own_size[i];
        }
        if (!section_has(scene->camera.section, "size")) {
            scene->camera.size[i] = settings->size[i];
        }
    }
}

// The table gives the default `near` and `far` in metres.
static void convert_depth(const Section *section, const char *key, Unit unit, float *depth) {
    if (is_word(section, key, true)) {
        *depth = (float)(*depth / unit_in_metres(unit));
    }
}

static void derive_camera(Camera *camera, Unit unit) {
    camera->near_is_auto = is_word(camera->section, "near", camera->fit);
    camera->far_is_auto = is_word(camera->section, "far", camera->fit);
    if (camera->kind != CAMERA_OBSERVER) { // its depths are measured after the zoom
        convert_depth(camera->section, "near", unit, &camera->near);
        convert_depth(camera->section, "far", unit, &camera->far);
    }
}

static void derive_projector(Projector *projector, Unit unit) {
    convert_depth(projector->section, "near", unit, &projector->near);
    convert_depth(projector->section, "far", unit, &projector->far);
    if (projector_is_real(projector)) {
        projector->shadows |= !section_has(projector->section, "shadows");
        if (!section_has(projector->section, "aspect")) {
            projector->aspect = (float)projector->resolution[0] / (float)projector->resolution[1];
        }
    }
}

void derive_defaults(Scene *scene, const Entry *own_size, const uint32_t backdrop_size[2]) {
    Settings *const settings = &scene->settings;
    derive_sizes(scene, own_size, backdrop_size);
    if (scene->light_count > 0 && !section_has(settings->section, "ambient")) {
        settings->ambient[0] = settings->ambient[1] = settings->ambient[2] = AMBIENT_WITH_LIGHTS;
    }
    derive_camera(&scene->camera, settings->unit);
    for (size_t i = 0; i < scene->object_count; i++) {
        if (!section_has(scene->objects[i].section, "interpolation")) {
            scene->objects[i].interpolation = settings->interpolation;
        }
    }
    for (size_t i = 0; i < scene->projector_count; i++) {
        derive_projector(&scene->projectors[i], settings->unit);
    }
    for (size_t i = 0; i < scene->light_count; i++) {
        Light *const light = &scene->lights[i];
        light->positioned = section_has(light->section, "position");
        light->follows_camera = is_word(light->section, "direction", false);
    }
    for (size_t i = 0; i < scene->probe_count; i++) {
        if (!section_has(scene->probes[i].section, "tolerance")) {
            scene->probes[i].tolerance = scene->test.tolerance;
        }
    }
}
