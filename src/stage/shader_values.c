#include "stage/shader_values.h"

#include <assert.h>

enum { SHADERTOY_SAMPLE_RATE = 44100, SHADERTOY_CHANNELS = 4 };

// The index of the variable with that name, or the count of variables if there is none.
static size_t find_variable(const Shading *shading, const char *name) {
    const GlslVariables *const variables = &shading->program->variables;
    size_t index = 0;
    while (index < variables->count && strcmp(variables->items[index].name, name) != 0) {
        index++;
    }
    return index;
}

const Sampling *shader_uniform_sampling(const Drawable *drawable, size_t index) {
    const ShaderValue *const value = &drawable->shading->values[index];
    return value->kind == VALUE_OBJECT_TEXTURE && drawable->texture.image ? &drawable->texture
                                                                          : &value->sampling;
}

// Leaves `size` alone unless variable `index` is a sampler that something sets.
static void measure_texture(const Drawable *drawable, size_t index, double size[3]) {
    const Shading *const shading = drawable->shading;
    const TextureImage *const image =
        index < shading->program->variables.count && shading->values[index].kind != VALUE_UNSET
            ? shader_uniform_sampling(drawable, index)->image
            : NULL;
    if (image) {
        size[0] = image->mipmap.levels[0].width;
        size[1] = image->mipmap.levels[0].height;
        size[2] = 1;
    }
}

static mat4s slide_from_world(const Lens *lens) {
    // The near and far planes add up to 2w for a matrix. Else they are a fixed distance apart,
    // and under perspective their shares are weighed as a GL depth buffer's are.
    const Projector *const projector = lens->projector;
    const double range = (double)projector->far - projector->near;
    const double stretch = projector->kind == PROJECT_PERSPECTIVE ? projector->far : 1;
    const Vector depth =
        vector_scale(lens->near, projector->kind == PROJECT_MATRIX ? 0.5 : stretch / range);
    return glms_mat4_transpose(
        (mat4s){.col = {vector_to_floats(lens->u), vector_to_floats(lens->v),
                        vector_to_floats(depth), vector_to_floats(lens->w)}});
}

// A matrix that takes the stage's coordinates, made to take the scene's own.
static mat4s from_true_world(const Stage *stage, mat4s matrix) {
    const Vector origin = {-stage->origin.x, -stage->origin.y, -stage->origin.z, 1};
    matrix.col[3] = vector_to_floats(vector_transform(&matrix, origin));
    return matrix;
}

static mat4s matrix_of(const Stage *stage, const Drawable *drawable, const ShaderValue *value) {
    const Viewpoint *const viewpoint = &stage->viewpoint;
    const mat4s model = drawable->world_from_object;
    const mat4s view = from_true_world(stage, viewpoint->view_from_world);
    switch (value->kind) {
    case VALUE_PROJECTOR:
        return from_true_world(stage, slide_from_world(&stage->beams[value->index].lens));
    case VALUE_MODEL:
        return model;
    case VALUE_VIEW:
        return view;
    case VALUE_PROJECTION:
        return viewpoint->clip_from_view;
    case VALUE_MODEL_VIEW:
        return glms_mat4_mul(view, model);
    case VALUE_MODEL_VIEW_PROJECTION:
        return glms_mat4_mul(from_true_world(stage, viewpoint->clip_from_world), model);
    case VALUE_WORLD_NORMAL:
        return glms_mat4_transpose(glms_mat4_inv(model));
    case VALUE_VIEW_NORMAL:
        return glms_mat4_transpose(glms_mat4_inv(glms_mat4_mul(view, model)));
    default:
        return GLMS_MAT4_IDENTITY;
    }
}

static double scalar_of(const Scene *scene, ValueKind kind) {
    const double fps = scene->settings.fps;
    switch (kind) {
    case VALUE_TIME:
        return (double)scene->frame / fps;
    case VALUE_TIME_STEP:
        return 1 / fps;
    case VALUE_FRAME:
        return (double)scene->frame;
    case VALUE_FRAME_RATE:
        return fps;
    case VALUE_SAMPLE_RATE:
        return SHADERTOY_SAMPLE_RATE;
    default:
        return 0;
    }
}

// A glTF part's colour is linear, and is given as it would be shown.
static void find_object_color(const Drawable *drawable, double rgba[4]) {
    const Material *const material = &drawable->material;
    for (size_t i = 0; i < 4; i++) {
        double part = drawable->object->shape.kind == SHAPE_MODEL ? material->base_color[i] : 1;
        if (material->linear && i < 3) {
            part = part > 0.0031308 ? 1.055 * pow(part, 1 / 2.4) - 0.055 : 12.92 * part;
        }
        rgba[i] = part * drawable->object->color[i];
    }
}

static void compute(const Stage *stage, const Drawable *drawable, const ShaderValue *value,
                    GlslType type, double *out) {
    const Vector eye = vector_add(stage->viewpoint.eye, 1, stage->origin);
    if (value->kind == VALUE_RESOLUTION) {
        const uint32_t *const size = stage->scene->settings.size;
        memcpy(out, (const double[]){size[0], size[1], 1}, 3 * sizeof *out);
    } else if (value->kind == VALUE_EYE) {
        memcpy(out, (const double[]){eye.x, eye.y, eye.z, 1}, 4 * sizeof *out);
    } else if (value->kind == VALUE_OBJECT_COLOR) {
        find_object_color(drawable, out);
    } else if (value->kind == VALUE_TEXTURE_SIZE) {
        measure_texture(drawable, value->index, out);
    } else if (value->kind == VALUE_CHANNEL_SIZES) {
        for (char name[] = "iChannel0"; name[8] < '0' + SHADERTOY_CHANNELS; name[8]++, out += 3) {
            measure_texture(drawable, find_variable(drawable->shading, name), out);
        }
    } else if (type.columns > 1 && value->kind != VALUE_UNSET && value->kind != VALUE_ZERO) {
        const mat4s matrix = matrix_of(stage, drawable, value);
        for (size_t i = 0; i < glsl_type_size(type); i++) {
            out[i] = matrix.raw[i / type.rows][i % type.rows];
        }
    } else {
        for (size_t i = 0; i < MAX_COMPUTED_NUMBERS; i++) {
            out[i] = scalar_of(stage->scene, value->kind);
        }
    }
}

List shader_uniform_numbers(const Stage *stage, const Drawable *drawable, size_t index,
                            double room[MAX_COMPUTED_NUMBERS]) {
    const GlslVariable *const variable = &drawable->shading->program->variables.items[index];
    const ShaderValue *const value = &drawable->shading->values[index];
    assert(variable->storage == STORAGE_UNIFORM && variable->type.kind < GLSL_SAMPLER_2D);
    if (value->kind == VALUE_NUMBERS) {
        return (List){value->numbers, value->number_count};
    }
    memset(room, 0, MAX_COMPUTED_NUMBERS * sizeof *room);
    compute(stage, drawable, value, variable->type, room);
    return (List){room, MAX_COMPUTED_NUMBERS};
}
