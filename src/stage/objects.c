// Objects as drawables: one for a shape, and one for each part of a model.
#include <string.h>

#include "geometry/corner_pin.h"
#include "geometry/shapes.h"
#include "geometry/transform.h"
#include "stage/builder.h"
#include "stage/meshes.h"

// Giving each face its own normal triples a mesh's vertices, so a larger one leaves that to the
// shader, which is a little less exact.
enum { MOST_VERTICES_TO_SPLIT = 25000 };

// `fit` moves a model's vertices, which takes a copy of them. A larger one is fitted by its matrix,
// which rounds differently and so can move a pixel at an edge.
enum { MOST_VERTICES_TO_COPY = 250000 };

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

static MeshRecipe recipe_of(const Builder *builder, const Drawable *drawable, uint64_t vertices) {
    const Object *const object = drawable->object;
    MeshRecipe recipe = {.object = object};
    if (object->shader.given) {
        recipe.normals = NORMALS_COMPLETE;
    } else {
        const bool split =
            vertices <= MOST_VERTICES_TO_SPLIT && drawable_needs_normals(builder->scene, drawable);
        recipe.normals = split ? NORMALS_ORIENTED : NORMALS_AS_GIVEN;
        recipe.multipliers = object->w;
        recipe.origin = shape_local_origin(&object->shape);
    }
    if (object->uv_units == UV_UNITS_PIXELS && drawable->texture.image) {
        recipe.uv_size[0] = drawable->texture.image->mipmap.levels[0].width;
        recipe.uv_size[1] = drawable->texture.image->mipmap.levels[0].height;
    }
    return recipe;
}

static bool uvs_leave_texture(const Drawable *drawable) {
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

static void settle_wrap(Sampling *sampling, Wrap automatic) {
    for (size_t axis = 0; axis < 2; axis++) {
        sampling->wrap[axis] = sampling->wrap[axis] == WRAP_AUTO ? automatic : sampling->wrap[axis];
    }
}

// The drawable's matrix has no translation yet. It gets one with the stage's origin.
static void add_drawable(Builder *builder, Drawable drawable, Vector translation) {
    if (!drawable.mesh) {
        diagnostics_out_of_memory(builder->diagnostics);
        return;
    }
    const Wrap automatic = uvs_leave_texture(&drawable) ? WRAP_REPEAT : WRAP_CLAMP;
    settle_wrap(&drawable.texture, automatic);
    settle_wrap(&drawable.material.emissive_texture, automatic);
    if (!drawable_is_surface(&drawable)) {
        drawable.projector_count = 0;
    }
    translation = vector_add(translation, 1,
                             vector_transform(&drawable.world_from_object, drawable.mesh->origin));
    if (!ARRAY_PUSH(&builder->translations, translation) ||
        !ARRAY_PUSH(&builder->stage->drawables, drawable)) {
        diagnostics_out_of_memory(builder->diagnostics);
    }
}

static Sampling sampling_of_map(const ModelMap *map, Location where) {
    static const Wrap wraps[] = {[MODEL_WRAP_AUTO] = WRAP_AUTO,
                                 [MODEL_WRAP_REPEAT] = WRAP_REPEAT,
                                 [MODEL_WRAP_CLAMP] = WRAP_CLAMP,
                                 [MODEL_WRAP_MIRROR] = WRAP_MIRROR};
    static const MipFilter mip_filters[] = {[MODEL_MIPMAP_LINEAR] = MIP_LINEAR,
                                            [MODEL_MIPMAP_NEAREST] = MIP_NEAREST,
                                            [MODEL_MIPMAP_NONE] = MIP_NONE};
    return (Sampling){.filter = map->mag_nearest ? FILTER_NEAREST : FILTER_LINEAR,
                      .min_filter = map->min_nearest ? FILTER_NEAREST : FILTER_LINEAR,
                      .mip_filter = mip_filters[map->mipmap],
                      .wrap = {wraps[map->wrap[0]], wraps[map->wrap[1]]},
                      .where = where};
}

static bool apply_material(Builder *builder, const Model *model, const ModelPart *part,
                           Drawable *drawable, Error *error) {
    const Object *const object = drawable->object;
    const ModelMaterial *const from = &part->material;
    const Location where = section_where(object->section, "file");
    drawable->material = (Material){
        .linear = from->linear_colors && !object->colors.is_word,
        .unlit = from->unlit,
        .alpha_cutoff = from->alpha_mode == MODEL_ALPHA_MASK ? from->alpha_cutoff : 0,
    };
    memcpy(drawable->material.base_color, from->base_color, sizeof from->base_color);
    memcpy(drawable->material.emissive, from->emissive, sizeof from->emissive);
    if (from->one_sided && object->cull == CULL_NONE && !section_has(object->section, "cull")) {
        // A mirroring scale turns the triangles over, but not the model's outside.
        const bool mirrored = object->scale[0] * object->scale[1] * object->scale[2] < 0;
        drawable->cull = mirrored ? CULL_FRONT : CULL_BACK;
    }
    if (!object->texture.given && (from->color_map.used || from->alpha_map.used)) {
        const AlphaForm alpha = object->shader.given ? ALPHA_STRAIGHT : ALPHA_PREMULTIPLIED;
        drawable->texture =
            sampling_of_map(from->color_map.used ? &from->color_map : &from->alpha_map, where);
        drawable->texture.image =
            texture_image_of_color_map(builder->assets, model, from, alpha, error);
        if (!drawable->texture.image) {
            return false;
        }
    }
    if (from->emissive_map.used) {
        Sampling *const emissive = &drawable->material.emissive_texture;
        *emissive = sampling_of_map(&from->emissive_map, where);
        emissive->image = texture_image_of_emissive_map(builder->assets, model, from, error);
        return emissive->image != NULL;
    }
    return true;
}

static void warn_about_model(Builder *builder, const Object *object, const Model *model) {
    for (size_t i = 0; i < model->warnings.count; i++) {
        diagnostics_warn(builder->diagnostics, section_where(object->section, "file"),
                         "the model '%s' %s", object->shape.file, model->warnings.items[i]);
    }
    for (size_t i = 0; object->texture.given && i < model->parts.count; i++) {
        if (!model->parts.items[i].has_uvs) {
            diagnostics_warn(
                builder->diagnostics, section_where(object->section, "texture"),
                "the model of [%s] lacks texture coordinates, so it shows one point of its texture",
                section_title(object->section));
        }
    }
}

static bool add_model(Builder *builder, Drawable common, Error *error) {
    const Object *const object = common.object;
    const LoadedModel *const loaded =
        loaded_model_of_file(builder->assets, object->shape.file, model_options_of(object), error);
    if (!loaded) {
        return false;
    }
    const Model *const model = loaded->model;
    if (!ARRAY_PUSH(&builder->stage->models, model)) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    builder->stage->files = hash_combine(builder->stage->files, model->content);
    warn_about_model(builder, object, model);
    if (!count_vertices(builder, object, loaded->vertex_count)) {
        return true;
    }
    MeshRecipe recipe = recipe_of(builder, &common, loaded->vertex_count);
    recipe.model = loaded;
    recipe.fit = model_fit(loaded, object->shape.fit);
    recipe.fit_in_vertices =
        object->shape.fit > 0 &&
        (loaded->vertex_count <= MOST_VERTICES_TO_COPY || object->shader.given);
    Vector translation = vector_of_xyz(object->position, 0);
    if (!recipe.fit_in_vertices) {
        translation = vector_add(translation, 1,
                                 vector_transform(&common.world_from_object, recipe.fit.offset));
        common.world_from_object =
            glms_scale_uni(common.world_from_object, (float)recipe.fit.scale);
    }
    for (; recipe.part < model->parts.count; recipe.part++) {
        Drawable drawable = common;
        if (!apply_material(builder, model, &model->parts.items[recipe.part], &drawable, error)) {
            return false;
        }
        drawable.mesh = mesh_of_object(builder->assets, &recipe);
        add_drawable(builder, drawable, translation);
    }
    return true;
}

static void add_object(Builder *builder, const Object *object, Received received) {
    Drawable drawable = {
        .world_from_object = transform_rotation_and_scale(object),
        .object = object,
        .cull = object->cull,
        .projectors = received.projectors,
        .projector_count = received.count,
    };
    const Reference texture = object->texture;
    if (texture.given && !object->shader.given) {
        drawable.texture = builder->stage->textures[texture.index];
    } else if (texture.given) {
        drawable.texture =
            sample_texture(builder, &builder->scene->textures[texture.index], ALPHA_STRAIGHT);
    }
    Error error;
    if (object->shape.kind != SHAPE_MODEL) {
        const MeshRecipe recipe = recipe_of(builder, &drawable, shape_vertex_count(&object->shape));
        drawable.mesh = mesh_of_object(builder->assets, &recipe);
        add_drawable(builder, drawable, vector_of_xyz(object->position, 0));
    } else if (!add_model(builder, drawable, &error)) {
        diagnostics_error(builder->diagnostics, section_where(object->section, "file"),
                          "cannot load the model '%s': %s", object->shape.file, error.message);
    }
}

void add_objects(Builder *builder, const Received *received) {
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
            add_object(builder, &scene->objects[i], received[i]);
        }
    }
}

static void pin_quad(Builder *builder, Drawable *drawable) {
    const Object *const object = drawable->object;
    Vector corners[4];
    shape_quad_corners(&object->shape, drawable->mesh->origin, corners);
    const mat4s clip_from_object =
        glms_mat4_mul(builder->stage->viewpoint.clip_from_world, drawable->world_from_object);
    double multipliers[4];
    const bool convex = corner_pin(corners, &clip_from_object, multipliers);
    const List uvs = object->shape.uvs;
    if (!convex || (uvs.count > 0 && !corner_pin_from_uvs(uvs.items, multipliers))) {
        diagnostics_error(builder->diagnostics, section_where(object->section, "w"),
                          "w = auto needs convex %s, in the order top-left, top-right, "
                          "bottom-right, bottom-left",
                          convex ? "uvs" : "corners");
        return;
    }
    MeshRecipe recipe = recipe_of(builder, drawable, 4);
    recipe.multipliers = (List){.items = multipliers, .count = 4};
    const Mesh *const pinned = mesh_of_object(builder->assets, &recipe);
    if (pinned) {
        drawable->mesh = pinned;
    } else {
        diagnostics_out_of_memory(builder->diagnostics);
    }
}

void pin_quads(Builder *builder) {
    for (size_t i = 0; builder->has_viewpoint && i < builder->stage->drawables.count; i++) {
        Drawable *const drawable = &builder->stage->drawables.items[i];
        if (drawable->object->w.is_word && !drawable->object->shader.given) {
            pin_quad(builder, drawable);
        }
    }
}
