// Users' shaders for one frame: given their values, and put on the drawables.
#include "geometry/shapes.h"
#include "stage/builder.h"
#include "stage/meshes.h"
#include "stage/shader_keys.h"
#include "stage/shaders.h"

// One opaque texel.
static Sampling plain_texture(uint8_t level, Arena *arena) {
    const Pixel pixel = {level, level, level, 255};
    const Image texel = {
        .width = 1, .height = 1, .pixels = arena_copy(arena, &pixel, 1, sizeof pixel)};
    const TextureImage image = {.mipmap = {.levels = {texel}, .level_count = 1, .opaque = true},
                                .key = hash_bytes((Hash){0}, &pixel, sizeof pixel)};
    return (Sampling){.image = arena_copy(arena, &image, 1, sizeof image)};
}

static void load_sampler(Builder *builder, const Shading *shading, ShaderValue *value) {
    Stage *const stage = builder->stage;
    if (value->kind != VALUE_TEXTURE) {
        value->sampling = plain_texture(value->kind == VALUE_UNSET ? 0 : 255, &stage->arena);
        return;
    }
    Texture texture = stage->scene->textures[value->key->texture.index];
    // A picture shader counts rows from the bottom up.
    texture.flip ^= shading->is_picture ? FLIP_Y : FLIP_NONE;
    texture.wrap = texture.wrap == WRAP_AUTO ? WRAP_CLAMP : texture.wrap;
    value->sampling = sample_texture(builder, &texture, ALPHA_STRAIGHT);
}

// Leaves `shading` with no values if the shader cannot be read.
static void load_shading(Builder *builder, Shading *shading) {
    Stage *const stage = builder->stage;
    Diagnostics *const diagnostics = builder->diagnostics;
    const Shader *const shader = shading->shader;
    const GlslProgram *const program = section_is_sound(shader->section)
                                           ? shader_program(shader, builder->assets, diagnostics)
                                           : NULL;
    if (!program || !program->is_sound) {
        return;
    }
    stage->shader_files = hash_combine(stage->shader_files, program->content);
    const bool is_shadertoy = program->sources[GLSL_FRAGMENT].is_shadertoy;
    const ShaderAlpha usual = is_shadertoy ? SHADER_ALPHA_OPAQUE : SHADER_ALPHA_STRAIGHT;
    shading->alpha = shader->alpha == SHADER_ALPHA_AUTO ? usual : shader->alpha;
    shading->program = program;
    shading->values = arena_allocate(&stage->arena, program->variables.count, sizeof(ShaderValue));
    if (!shading->values) {
        return;
    }
    shading_read_keys(shading, stage->scene, &stage->arena, diagnostics);
    for (size_t i = 0; i < program->variables.count; i++) {
        if (program->variables.items[i].type.kind == GLSL_SAMPLER_2D) {
            load_sampler(builder, shading, &shading->values[i]);
        }
    }
}

static void check_attribute(const Object *object, const GlslVariable *variable,
                            const ShaderValue *value, Diagnostics *diagnostics) {
    const size_t vertices = shape_vertex_count(&object->shape);
    const size_t size = glsl_type_size(variable->type);
    if (object->shape.kind != SHAPE_MESH && object->shape.kind != SHAPE_QUAD) {
        diagnostics_error(diagnostics, value->key->where,
                          "the attribute '%s' takes numbers only for a mesh or a quad, and [%s] is "
                          "neither; it can be position, normal, uv or color",
                          variable->name, section_title(object->section));
    } else if (value->number_count != vertices * size &&
               !(variable->type.columns == 1 && size == 4 && value->number_count == vertices * 3)) {
        diagnostics_error(diagnostics, value->key->where,
                          "the attribute '%s' (%s) takes %zu number%s for each of the %zu vertices "
                          "of [%s], which makes %zu, not %zu",
                          variable->name, variable->type.name, size, PLURAL(size), vertices,
                          section_title(object->section), vertices * size, value->number_count);
    }
}

static void apply_shading(Drawable *drawable, const Shading *shading, Diagnostics *diagnostics) {
    drawable->shading = shading->values ? shading : NULL;
    for (size_t i = 0; shading->values && i < shading->program->variables.count; i++) {
        if (shading_gives_attribute(shading, i)) {
            check_attribute(drawable->object, &shading->program->variables.items[i],
                            &shading->values[i], diagnostics);
        }
    }
}

// A quad from -1 to 1, whose texture coordinates begin at the bottom left.
static void add_picture(Builder *builder, const Shading *shading) {
    Stage *const stage = builder->stage;
    const Object quad = {
        .section = shading->shader->section,
        .shape = {.kind = SHAPE_QUAD, .size = {2, 2}},
        .color = {1, 1, 1, 1},
        .shader = stage->scene->settings.shader,
        .tile = {1, -1},
        .offset = {0, 1},
        .draw = DRAW_TRIANGLES,
    };
    const MeshRecipe recipe = {.object = &quad, .normals = NORMALS_COMPLETE};
    Drawable drawable = {
        .world_from_object = GLMS_MAT4_IDENTITY_INIT,
        .object = arena_copy(&stage->arena, &quad, 1, sizeof quad),
        .mesh = mesh_of_object(builder->assets, &recipe),
        .is_picture = true,
    };
    if (!drawable.object || !drawable.mesh || !ARRAY_RESERVE(&stage->drawables, 1)) {
        diagnostics_out_of_memory(builder->diagnostics);
        return;
    }
    apply_shading(&drawable, shading, builder->diagnostics);
    Drawable *const first = stage->drawables.items;
    memmove(first + 1, first, stage->drawables.count++ * sizeof *first);
    *first = drawable;
}

void add_shadings(Builder *builder) {
    Stage *const stage = builder->stage;
    const Scene *const scene = stage->scene;
    const Reference picture = scene->settings.shader;
    // One for each shader as objects have it, and one more for the picture's.
    Shading *const shadings =
        arena_allocate(&stage->arena, scene->shader_count + 1, sizeof(Shading));
    for (size_t i = 0; shadings && i < stage->drawables.count; i++) {
        Drawable *const drawable = &stage->drawables.items[i];
        const Reference shader = drawable->object->shader;
        if (shader.given && !shadings[shader.index].shader) {
            shadings[shader.index].shader = &scene->shaders[shader.index];
            load_shading(builder, &shadings[shader.index]);
        }
        if (shader.given) {
            apply_shading(drawable, &shadings[shader.index], builder->diagnostics);
        }
    }
    for (size_t i = 0; shadings && i < scene->shader_count; i++) {
        const bool is_picture = picture.given && picture.index == i;
        Shading *const shading = &shadings[is_picture ? scene->shader_count : i];
        if (!shading->shader) {
            *shading = (Shading){.shader = &scene->shaders[i], .is_picture = is_picture};
            load_shading(builder, shading);
        }
        if (is_picture && shading->values) {
            add_picture(builder, shading);
        }
    }
}
