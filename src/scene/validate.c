#include "scene/validate.h"

#include "scene/document.h"

static void validate_settings(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    (void)index;
    const Settings *const settings = &scene->settings;
    if ((uint64_t)settings->size[0] * settings->size[1] > MAX_PICTURE_PIXELS) {
        diagnostics_error(diagnostics, section_where(settings->section, "size"),
                          "%ux%u is past the limit of %d (2^28) pixels", settings->size[0],
                          settings->size[1], MAX_PICTURE_PIXELS);
    }
}

static bool is_zero(const float vector[3]) {
    return vector[0] == 0 && vector[1] == 0 && vector[2] == 0;
}

// Where the first of two keys was given or, failing that, the second.
static Location where_either(const Section *section, const char *first, const char *second) {
    return section_where(section, section_find(section, first) ? first : second);
}

// A key that `points` overrides from a higher layer is dropped in silence, as any such key is.
static void warn_of_replaced_pose(const Section *section, Diagnostics *diagnostics) {
    static const char *const replaced[] = {"position", "target", "up", "roll"};
    for (size_t i = 0; i < COUNT_OF(replaced); i++) {
        const Entry *const entry = section_find(section, replaced[i]);
        if (entry && entry->layer >= section_find(section, "points")->layer) {
            diagnostics_warn(diagnostics, entry->where,
                             "'%s' is not used: [%s] is placed by its 'points'", replaced[i],
                             section->title);
        }
    }
}

static void validate_pose(const Section *section, const Pose *pose, Diagnostics *diagnostics) {
    if (section_has(section, "points")) {
        warn_of_replaced_pose(section, diagnostics);
        return;
    }
    if (pose->target[0] == pose->position[0] && pose->target[1] == pose->position[1] &&
        pose->target[2] == pose->position[2]) {
        diagnostics_error(diagnostics, where_either(section, "target", "position"),
                          "'target' is at 'position', so [%s] points nowhere", section->title);
    }
    if (is_zero(pose->up)) {
        diagnostics_error(diagnostics, section_where(section, "up"), "'up' must not be zero");
    }
}

static void validate_depths(const Section *section, float near, float far,
                            Diagnostics *diagnostics) {
    if (far <= near) {
        diagnostics_error(diagnostics, where_either(section, "far", "near"),
                          "'far' (%g) must be beyond 'near' (%g)", far, near);
    }
}

static void validate_borrowed_lens(const Camera *camera, const Projector *projector,
                                   Diagnostics *diagnostics) {
    const Section *const section = camera->section;
    if (projector->kind == PROJECT_CYLINDRICAL || projector->kind == PROJECT_SPHERICAL) {
        diagnostics_error(diagnostics, section_where(section, "from"),
                          "a camera cannot look through [%s]: its picture is not flat",
                          projector->section->title);
    } else if (projector->kind == PROJECT_PERSPECTIVE && camera->near <= 0) {
        diagnostics_error(diagnostics, section_where(section, "near"),
                          "'near' must be above 0, not %g", camera->near);
    } else if (projector->kind == PROJECT_MATRIX &&
               (section_find(section, "near") || section_find(section, "far"))) {
        diagnostics_error(diagnostics, where_either(section, "near", "far"),
                          "'near' and 'far' do not apply: the matrix of [%s] sets them",
                          projector->section->title);
    }
}

static void warn_of_unscaled_pixels(const Scene *scene, Diagnostics *diagnostics) {
    const Settings *const settings = &scene->settings;
    if (settings->backdrop.given && scene->object_count > 0 &&
        !section_has(scene->camera.section, "size") &&
        (settings->size[0] != settings->own_size[0] ||
         settings->size[1] != settings->own_size[1])) {
        diagnostics_warn(diagnostics, scene->camera.section->where,
                         "-s scales the backdrop but not the objects; to scale both, give [camera] "
                         "'size = %u %u'",
                         settings->own_size[0], settings->own_size[1]);
    }
}

static void validate_camera(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    (void)index;
    const Camera *const camera = &scene->camera;
    if (camera->kind == CAMERA_PERSPECTIVE || camera->kind == CAMERA_ORTHOGRAPHIC) {
        validate_pose(camera->section, &camera->pose, diagnostics);
    }
    if (camera->fit && camera->points.count > 0) {
        diagnostics_error(diagnostics, section_where(camera->section, "fit"),
                          "[camera] is placed by 'fit' or by 'points', not both");
    }
    if (key_find(SECTION_CAMERA, "far", camera->kind) && !camera->near_is_auto &&
        !camera->far_is_auto) {
        validate_depths(camera->section, camera->near, camera->far, diagnostics);
    }
    if (camera->from.given && !scene->projectors[camera->from.index].section->broken) {
        validate_borrowed_lens(camera, &scene->projectors[camera->from.index], diagnostics);
    }
}

static void validate_per_vertex(const Object *object, const char *key, List list, size_t each,
                                Diagnostics *diagnostics) {
    const size_t vertices = object->shape.vertices.count / object->shape.dimensions;
    if (list.count > 0 && list.count != vertices * each) {
        diagnostics_error(diagnostics, section_where(object->section, key),
                          "'%s' takes %zu numbers, %zu for each of %zu vertices, not %zu", key,
                          vertices * each, each, vertices, list.count);
    }
}

static void validate_primitives(const Object *object, Diagnostics *diagnostics) {
    static const struct {
        size_t least;
        size_t step;
    } needs[] = {
        [DRAW_POINTS] = {1, 1},       [DRAW_LINES] = {2, 2},     [DRAW_LINE_STRIP] = {2, 1},
        [DRAW_LINE_LOOP] = {2, 1},    [DRAW_TRIANGLES] = {3, 3}, [DRAW_TRIANGLE_STRIP] = {3, 1},
        [DRAW_TRIANGLE_FAN] = {3, 1},
    };
    const Shape *const shape = &object->shape;
    const bool indexed = shape->indices.count > 0;
    const size_t count = indexed ? shape->indices.count : shape->vertices.count / shape->dimensions;
    const char *const key = indexed ? "indices" : "vertices";
    const size_t least = needs[object->draw].least;
    if (count < least || count % needs[object->draw].step != 0) {
        diagnostics_error(diagnostics, section_where(object->section, key),
                          "draw = %s needs %s %zu %s, not %zu%s",
                          key_find(SECTION_OBJECT, "draw", SHAPE_MESH)->words[object->draw],
                          needs[object->draw].step > 1 ? "a multiple of" : "at least", least, key,
                          count,
                          indexed || section_find(object->section, "dimensions")
                              ? ""
                              : "; a vertex is 3 numbers unless 'dimensions' says otherwise");
    }
}

static void validate_mesh(const Object *object, Diagnostics *diagnostics) {
    const Shape *const shape = &object->shape;
    const size_t vertices = shape->vertices.count / shape->dimensions;
    validate_per_vertex(object, "uvs", shape->uvs, 2, diagnostics);
    validate_per_vertex(object, "normals", shape->normals, 3, diagnostics);
    validate_per_vertex(object, "w", object->w, 1, diagnostics);
    validate_primitives(object, diagnostics);
    for (size_t i = 0; i < shape->indices.count; i++) {
        if (shape->indices.items[i] >= (double)vertices) {
            diagnostics_error(diagnostics, section_where(object->section, "indices"),
                              "index %.0f is out of range: the %zu vertices count from 0 to %zu",
                              shape->indices.items[i], vertices, vertices - 1);
            break;
        }
    }
    if (object->texture.given && shape->uvs.count == 0) {
        diagnostics_warn(diagnostics, section_where(object->section, "texture"),
                         "[%s] has no 'uvs', so it shows one point of its texture",
                         object->section->title);
    }
}

static void validate_uv_units(const Object *object, Diagnostics *diagnostics) {
    enum { MOST_LIKELY_REPEATS = 16 };
    const List uvs = object->shape.uvs;
    if (object->uv_units == UV_UNITS_PIXELS && (uvs.count == 0 || !object->texture.given)) {
        diagnostics_error(
            diagnostics, section_where(object->section, "uv_units"),
            "'uv_units = pixels' needs 'uvs', and a 'texture' whose pixels they count");
    }
    const bool is_cut_out = object->w.is_word && !section_has(object->section, "uv_units");
    for (size_t i = 0; is_cut_out && i < uvs.count; i++) {
        if (uvs.items[i] > MOST_LIKELY_REPEATS) {
            diagnostics_warn(diagnostics, section_where(object->section, "uvs"),
                             "'uvs' run from 0 to 1 across the texture; if these are pixels, add "
                             "'uv_units = pixels'");
            return;
        }
    }
}

static void validate_object(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    const Object *const object = &scene->objects[index];
    const Shape *const shape = &object->shape;
    const uint32_t least_rows = shape->kind == SHAPE_SPHERE ? 2 : 3;
    validate_uv_units(object, diagnostics);
    if (shape->kind == SHAPE_MESH) {
        validate_mesh(object, diagnostics);
    } else if ((shape->kind == SHAPE_SPHERE || shape->kind == SHAPE_TORUS) &&
               (shape->segments[0] < 3 || shape->segments[1] < least_rows)) {
        diagnostics_error(diagnostics, section_where(object->section, "segments"),
                          "'segments' must be at least 3 %u for this shape, not %u %u", least_rows,
                          shape->segments[0], shape->segments[1]);
    }
}

static bool shader_may_use_projector(const Shader *shader, size_t index) {
    for (size_t i = 0; i < shader->input_count; i++) {
        if (shader->inputs[i].projector.given && shader->inputs[i].projector.index == index) {
            return true;
        }
    }
    return shader->section->broken;
}

// A projector that is not real and has no slide must serve some other end.
static void validate_empty_projector(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    const Projector *const projector = &scene->projectors[index];
    const Section *const section = projector->section;
    const bool is_lens = scene->camera.from.given && scene->camera.from.index == index;
    bool is_used = is_lens || section_has(section, "frustum");
    for (size_t i = 0; !is_used && i < scene->shader_count; i++) {
        is_used = shader_may_use_projector(&scene->shaders[i], index);
    }
    if (!is_used) {
        diagnostics_error(
            diagnostics, section->where,
            "[%s] needs a 'texture' or a 'resolution', unless only its 'frustum' is wanted",
            section->title);
    } else if (key_find(SECTION_PROJECTOR, "aspect", projector->kind) && projector->aspect == 0 &&
               (section_has(section, "texture") || (is_lens && projector->throw_ratio > 0))) {
        diagnostics_warn(diagnostics, section_where(section, "texture"),
                         "[%s] has no texture to take its aspect from, so its picture is square; "
                         "give it an 'aspect' or a 'resolution'",
                         section->title);
    }
}

static void validate_projector(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    static const char *const real_keys[] = {"points", "lumens", "gamma"};
    const Projector *const projector = &scene->projectors[index];
    const Section *const section = projector->section;
    for (size_t i = 0; i < COUNT_OF(real_keys) && !projector_is_real(projector); i++) {
        if (section_has(section, real_keys[i])) {
            diagnostics_error(
                diagnostics, section_where(section, real_keys[i]),
                "'%s' is for a real projector: give [%s] its 'resolution', such as 1920x1080",
                real_keys[i], section->title);
            return;
        }
    }
    if (!projector->texture.given && !projector_is_real(projector)) {
        validate_empty_projector(scene, index, diagnostics);
    }
    if (projector->kind != PROJECT_MATRIX) {
        validate_pose(section, &projector->pose, diagnostics);
        validate_depths(section, projector->near, projector->far, diagnostics);
    }
    if (projector->span[1] > 180) {
        diagnostics_error(diagnostics, section_where(section, "span"),
                          "'span' must be at most 180 from bottom to top, not %g",
                          projector->span[1]);
    }
}

static void validate_light(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    const Light *const light = &scene->lights[index];
    if (is_zero(light->direction)) {
        diagnostics_error(diagnostics, section_where(light->section, "direction"),
                          "'direction' must not be zero");
    }
}

static void validate_frame_number(const Scene *scene, Location where, double frame,
                                  Diagnostics *diagnostics) {
    if (frame >= scene->settings.frames) {
        diagnostics_error(diagnostics, where,
                          "there is no frame %.0f: the scene has %u, counted from 0", frame,
                          scene->settings.frames);
    }
}

static void validate_test(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    (void)index;
    const Test *const test = &scene->test;
    if (test->outliers.is_percent && test->outliers.amount > 100) {
        diagnostics_error(diagnostics, section_where(test->section, "outliers"),
                          "'outliers' must be at most 100%%, not %g%%", test->outliers.amount);
    }
    for (size_t i = 0; i < test->ignore.count; i += 4) {
        if (test->ignore.items[i + 2] == 0 || test->ignore.items[i + 3] == 0) {
            diagnostics_error(diagnostics, section_where_item(test->section, "ignore", i),
                              "this row of 'ignore' covers no pixel: it is x y w h");
            break;
        }
    }
    if (test->frames.count > 0) {
        validate_frame_number(scene, section_where(test->section, "frames"),
                              test->frames.items[test->frames.count - 1], diagnostics);
    }
}

static void validate_probe(const Scene *scene, size_t index, Diagnostics *diagnostics) {
    const Probe *const probe = &scene->probes[index];
    validate_frame_number(scene, section_where(probe->section, "frame"), probe->frame, diagnostics);
    const double *const at = probe->at.items;
    const double width = probe->at.count == 4 ? at[2] : 1;
    const double height = probe->at.count == 4 ? at[3] : 1;
    const uint32_t *const size = scene->settings.size;
    if (width == 0 || height == 0) {
        diagnostics_error(diagnostics, section_where(probe->section, "at"), "[%s] covers no pixel",
                          probe->section->title);
    } else if (probe->frame == scene->frame &&
               (at[0] + width > size[0] || at[1] + height > size[1])) {
        diagnostics_error(diagnostics, section_where(probe->section, "at"),
                          "[%s] reaches outside the %ux%u picture", probe->section->title, size[0],
                          size[1]);
    }
}

typedef void Validator(const Scene *scene, size_t index, Diagnostics *diagnostics);

static void apply(Validator *validate, Scene *scene, size_t index, const Section **section,
                  Diagnostics *diagnostics) {
    const size_t errors_before = diagnostics->error_count;
    if (!(*section)->broken) {
        validate(scene, index, diagnostics);
    }
    if (diagnostics->error_count > errors_before) {
        section_mark_broken(section, &scene->arena);
    }
}

void validate_scene(Scene *scene, bool knows_size, Diagnostics *diagnostics) {
    apply(validate_settings, scene, 0, &scene->settings.section, diagnostics);
    apply(validate_camera, scene, 0, &scene->camera.section, diagnostics);
    for (size_t i = 0; i < scene->object_count; i++) {
        apply(validate_object, scene, i, &scene->objects[i].section, diagnostics);
    }
    for (size_t i = 0; i < scene->projector_count; i++) {
        apply(validate_projector, scene, i, &scene->projectors[i].section, diagnostics);
    }
    for (size_t i = 0; i < scene->light_count; i++) {
        apply(validate_light, scene, i, &scene->lights[i].section, diagnostics);
    }
    if (scene->settings.section->broken) {
        return; // the rest is held against the picture's size and its frames
    }
    if (scene->camera.kind == CAMERA_PIXELS && knows_size) {
        warn_of_unscaled_pixels(scene, diagnostics);
    }
    apply(validate_test, scene, 0, &scene->test.section, diagnostics);
    for (size_t i = 0; knows_size && i < scene->probe_count; i++) {
        apply(validate_probe, scene, i, &scene->probes[i].section, diagnostics);
    }
}
