#include "stage/stage.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "geometry/corner_pin.h"
#include "geometry/shapes.h"
#include "geometry/transform.h"
#include "stage/meshes.h"

typedef struct {
    const Scene *scene;
    Assets *assets;
    Stage *stage;
    Diagnostics *diagnostics;
    Sampling *textures; // one for each of the scene's
    Drawable *patterns; // one for each object: what its parts have in common
    uint64_t vertex_count;
    bool has_viewpoint;
} Builder;

bool drawable_is_surface(const Drawable *drawable) {
    return drawable->mesh->primitive == PRIMITIVE_TRIANGLES && !drawable->object->wireframe;
}

bool drawable_is_translucent(const Drawable *drawable) {
    const TextureImage *const picture = drawable->texture.picture;
    return drawable->object->color[3] < 1 || drawable->mesh->translucent ||
           (picture && !picture->mipmap.opaque);
}

static void load_texture(Builder *builder, size_t index, bool used) {
    const Texture *const texture = &builder->scene->textures[index];
    Sampling *const sampling = &builder->textures[index];
    *sampling = (Sampling){.filter = texture->filter,
                           .min_filter = texture->filter,
                           .wrap = {texture->wrap, texture->wrap},
                           .where = section_where(texture->section, "file")};
    Error error;
    FileFacts facts;
    if (used) {
        sampling->picture = texture_image_of_texture(builder->assets, texture, &error);
    }
    if (sampling->picture) {
        builder->stage->files = hash_combine(builder->stage->files, sampling->picture->content);
    } else if (used || (texture->file && !file_inspect(texture->file, &facts, &error))) {
        diagnostics_error(builder->diagnostics, sampling->where, "cannot load the texture '%s': %s",
                          texture->file ? texture->file : section_name(texture->section),
                          error.message);
    }
}

// A texture that nothing uses must exist, but is not decoded.
static void load_textures(Builder *builder) {
    const Scene *const scene = builder->scene;
    bool *const used = arena_allocate(&builder->stage->arena, scene->texture_count, sizeof *used);
    for (size_t i = 0; used && i < scene->object_count + scene->projector_count; i++) {
        const Reference texture = i < scene->object_count
                                      ? scene->objects[i].texture
                                      : scene->projectors[i - scene->object_count].texture;
        if (texture.given) {
            used[texture.index] = true;
        }
    }
    for (size_t i = 0; used && i < scene->texture_count; i++) {
        if (section_is_sound(scene->textures[i].section)) {
            load_texture(builder, i, used[i]);
        }
    }
}

static void assign_projector(Builder *builder, size_t projector, size_t object) {
    Drawable *const pattern = &builder->patterns[object];
    const size_t count = pattern->projector_count;
    if (count > 0 && pattern->projectors[count - 1] == projector) {
        return;
    }
    if (count < MAX_PROJECTORS_ON_OBJECT) {
        uint16_t *const list = count > 0 ? (uint16_t *)(uintptr_t)pattern->projectors
                                         : arena_allocate(&builder->stage->arena, 8, sizeof *list);
        if (list) {
            list[pattern->projector_count++] = (uint16_t)projector;
            pattern->projectors = list;
        }
        return;
    }
    diagnostics_error(
        builder->diagnostics,
        section_where(builder->scene->projectors[projector].section, "objects"),
        "[%s] has more than the limit of %d projectors on one object; give each its 'objects'",
        section_title(builder->scene->objects[object].section), MAX_PROJECTORS_ON_OBJECT);
}

static void aim_projector(Builder *builder, size_t index) {
    const Projector *const projector = &builder->scene->projectors[index];
    Beam *const beam = &builder->stage->beams[index];
    double aspect = 1;
    if (projector->texture.given && builder->textures[projector->texture.index].picture) {
        beam->slide = builder->textures[projector->texture.index];
        beam->slide.wrap[0] = beam->slide.wrap[1] = WRAP_CLAMP;
        const Image *const image = &beam->slide.picture->mipmap.levels[0];
        aspect = (double)image->width / image->height;
    }
    if (!lens_make(projector, aspect, &beam->lens)) {
        diagnostics_error(builder->diagnostics, section_where(projector->section, "matrix"),
                          "this matrix makes no picture: its x, y and w rows are not independent");
    }
    const List objects = projector->objects;
    const size_t count = objects.is_word ? builder->scene->object_count : objects.count;
    const size_t errors_before = builder->diagnostics->error_count;
    for (size_t i = 0; projector->texture.given && i < count &&
                       builder->diagnostics->error_count == errors_before;
         i++) {
        assign_projector(builder, index, objects.is_word ? i : (size_t)objects.items[i]);
    }
}

static void place_camera(Builder *builder) {
    const Scene *const scene = builder->scene;
    const Camera *const camera = &scene->camera;
    const Lens *const lens =
        camera->from.given ? &builder->stage->beams[camera->from.index].lens : NULL;
    if (!section_is_sound(camera->section) || !section_is_sound(scene->settings.section) ||
        (lens && !lens->projector)) {
        return;
    }
    builder->stage->viewpoint = camera_viewpoint(camera, scene->settings.size, lens);
    builder->has_viewpoint = transform_is_finite(&builder->stage->viewpoint.clip_from_world);
    if (!builder->has_viewpoint) {
        diagnostics_error(builder->diagnostics, section_where(camera->section, NULL),
                          "the camera's numbers are too large or too small for single precision");
    }
}

static bool count_vertices(Builder *builder, const Object *object, uint64_t count) {
    const bool was_within = builder->vertex_count <= MAX_VERTICES;
    builder->vertex_count += was_within ? count : 0;
    if (was_within && builder->vertex_count > MAX_VERTICES) {
        diagnostics_error(
            builder->diagnostics, section_where(object->section, "segments"),
            "[%s] brings the scene to %llu vertices, past the limit of %d (20 million)",
            section_title(object->section), (unsigned long long)builder->vertex_count,
            MAX_VERTICES);
    }
    return builder->vertex_count <= MAX_VERTICES;
}

static bool leaves_picture(const Drawable *drawable) {
    // Floats cannot hold 0.1 + 0.9, which is meant to end on the edge.
    const float slack = 1e-6F;
    for (size_t axis = 0; axis < 2; axis++) {
        const float tile = drawable->object->tile[axis];
        const float a = drawable->mesh->uv_low[axis] * tile + drawable->object->offset[axis];
        const float b = drawable->mesh->uv_high[axis] * tile + drawable->object->offset[axis];
        if (MIN(a, b) < -slack || MAX(a, b) > 1 + slack) {
            return true;
        }
    }
    return false;
}

static void add_drawable(Builder *builder, Drawable drawable) {
    for (size_t axis = 0; drawable.mesh && axis < 2; axis++) {
        if (drawable.texture.wrap[axis] == WRAP_AUTO) {
            drawable.texture.wrap[axis] = leaves_picture(&drawable) ? WRAP_REPEAT : WRAP_CLAMP;
        }
    }
    if (drawable.mesh && !drawable_is_surface(&drawable)) {
        drawable.projector_count = 0;
    }
    drawable.cull = drawable.object->cull;
    const DrawCall call = {.drawable = builder->stage->drawables.count};
    if (!drawable.mesh || !ARRAY_PUSH(&builder->stage->drawables, drawable) ||
        !ARRAY_PUSH(&builder->stage->calls, call)) {
        diagnostics_out_of_memory(builder->diagnostics);
    }
}

static bool sample_model_picture(Builder *builder, const MeshRecipe *recipe, Sampling *sampling,
                                 Error *error) {
    static const Wrap wraps[] = {[MODEL_WRAP_AUTO] = WRAP_AUTO,
                                 [MODEL_WRAP_REPEAT] = WRAP_REPEAT,
                                 [MODEL_WRAP_CLAMP] = WRAP_CLAMP,
                                 [MODEL_WRAP_MIRROR] = WRAP_MIRROR};
    const ModelPart *const part = &recipe->model->parts.items[recipe->part];
    *sampling = (Sampling){
        .picture = texture_image_of_model(builder->assets, recipe->model, part, error),
        .filter = part->nearest ? FILTER_NEAREST : FILTER_LINEAR,
        .min_filter = part->nearest ? FILTER_NEAREST : FILTER_LINEAR,
        .wrap = {wraps[part->wrap[0]], wraps[part->wrap[1]]},
        .where = section_where(recipe->object->section, "file"),
    };
    return sampling->picture != NULL;
}

static bool add_model(Builder *builder, MeshRecipe recipe, const Drawable *pattern, Error *error) {
    const Object *const object = recipe.object;
    recipe.model =
        model_of_file(builder->assets, object->shape.file, !object->texture.given, error);
    if (!recipe.model ||
        !(ARRAY_PUSH(&builder->stage->models, recipe.model) || FAIL_OUT_OF_MEMORY(error))) {
        return false;
    }
    builder->stage->files = hash_combine(builder->stage->files, recipe.model->content);
    const bool fits = count_vertices(builder, object, model_vertex_count(recipe.model));
    for (; fits && recipe.part < recipe.model->parts.count; recipe.part++) {
        Drawable drawable = *pattern;
        if (object->texture.given && !recipe.model->parts.items[recipe.part].has_uvs) {
            diagnostics_warn(
                builder->diagnostics, section_where(object->section, "texture"),
                "the model of [%s] lacks texture coordinates, so it shows one point of its texture",
                section_title(object->section));
        }
        if (recipe.model->parts.items[recipe.part].textured &&
            !sample_model_picture(builder, &recipe, &drawable.texture, error)) {
            return false;
        }
        drawable.mesh = mesh_of_object(builder->assets, &recipe);
        add_drawable(builder, drawable);
    }
    return true;
}

static bool pin_corners(Builder *builder, const Drawable *drawable, double multipliers[4]) {
    Vector corners[4];
    shape_quad_corners(&drawable->object->shape, corners);
    const mat4s clip_from_object =
        glms_mat4_mul(builder->stage->viewpoint.clip_from_world, drawable->world_from_object);
    const bool convex = corner_pin(corners, &clip_from_object, multipliers);
    if (!convex && builder->has_viewpoint) {
        diagnostics_error(builder->diagnostics, section_where(drawable->object->section, "w"),
                          "w = auto needs convex corners, in the order top-left, top-right, "
                          "bottom-right, bottom-left");
    }
    return convex;
}

bool drawable_needs_normals(const Scene *scene, const Drawable *drawable) {
    bool needed = scene->light_count > 0;
    for (size_t i = 0; i < drawable->projector_count; i++) {
        needed |= scene->projectors[drawable->projectors[i]].max_angle < 180;
    }
    return needed && !drawable->object->wireframe;
}

static void add_object(Builder *builder, size_t index) {
    const Object *const object = &builder->scene->objects[index];
    Drawable drawable = builder->patterns[index];
    drawable.object = object;
    drawable.world_from_object = transform_of_object(object);
    drawable.texture =
        object->texture.given ? builder->textures[object->texture.index] : (Sampling){0};
    double pinned[4];
    if (object->w.is_word && !pin_corners(builder, &drawable, pinned)) {
        return;
    }
    const MeshRecipe recipe = {
        .object = object,
        .multipliers = object->w.is_word ? (List){pinned, 4, false} : object->w,
        .needs_normals = drawable_needs_normals(builder->scene, &drawable),
    };
    Error error;
    if (object->shape.kind != SHAPE_MODEL) {
        drawable.mesh = mesh_of_object(builder->assets, &recipe);
        add_drawable(builder, drawable);
    } else if (!add_model(builder, recipe, &drawable, &error)) {
        diagnostics_error(builder->diagnostics, section_where(object->section, "file"),
                          "cannot load the model '%s': %s", object->shape.file, error.message);
    }
}

static void add_objects(Builder *builder) {
    const Scene *const scene = builder->scene;
    // Counted first, so that a scene past the limit is refused before anything is built.
    for (size_t i = 0; i < scene->object_count; i++) {
        const Object *const object = &scene->objects[i];
        if (section_is_sound(object->section) &&
            !count_vertices(builder, object, shape_vertex_count(&object->shape))) {
            return;
        }
    }
    for (size_t i = 0; i < scene->object_count && !builder->diagnostics->out_of_memory; i++) {
        if (section_is_sound(scene->objects[i].section)) {
            add_object(builder, i);
        }
    }
}

static void add_outline(Builder *builder, const Lens *lens) {
    Object *const style = arena_allocate(&builder->stage->arena, 1, sizeof *style);
    if (!style) {
        return;
    }
    *style = (Object){.section = lens->projector->section, .line_width = 1, .depth_test = true};
    memcpy(style->color, lens->projector->frustum, sizeof style->color);
    add_drawable(builder, (Drawable){.world_from_object = GLMS_MAT4_IDENTITY_INIT,
                                     .object = style,
                                     .mesh = mesh_of_outline(builder->assets, lens),
                                     .is_outline = true});
}

static void build(Builder *builder) {
    const Scene *const scene = builder->scene;
    load_textures(builder);
    for (size_t i = 0; i < scene->projector_count; i++) {
        if (section_is_sound(scene->projectors[i].section)) {
            aim_projector(builder, i);
        }
    }
    place_camera(builder);
    add_objects(builder);
    for (size_t i = 0; i < scene->projector_count; i++) {
        if (section_is_sound(scene->projectors[i].section) && scene->projectors[i].frustum[3] > 0) {
            add_outline(builder, &builder->stage->beams[i].lens);
        }
    }
}

void stage_build(const Scene *scene, Assets *assets, Stage *stage, Diagnostics *diagnostics) {
    *stage = (Stage){.scene = scene};
    stage->beams = arena_allocate(&stage->arena, scene->projector_count, sizeof(Beam));
    Builder builder = {
        .scene = scene,
        .assets = assets,
        .stage = stage,
        .diagnostics = diagnostics,
        .textures = arena_allocate(&stage->arena, scene->texture_count, sizeof(Sampling)),
        .patterns = arena_allocate(&stage->arena, scene->object_count, sizeof(Drawable)),
    };
    stage->textures = builder.textures;
    if (!stage->arena.failed && !diagnostics->out_of_memory) {
        build(&builder);
    }
    if (stage->arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
}

void stage_release(Stage *stage) {
    free(stage->drawables.items);
    free(stage->calls.items);
    free(stage->sorted_indices.items);
    free(stage->models.items);
    arena_release(&stage->arena);
    *stage = (Stage){0};
}
