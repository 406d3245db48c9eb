#include "gpu/variant.h"

#include <assert.h>

#include "gpu/projector_table.h"

static_assert(MAX_LIGHTS <= 8, "Variant.shadowed_lights has a bit for each");

static VaryingMode varying_mode(const Drawable *drawable, View view) {
    const Interpolation asked =
        view == VIEW_WARP ? INTERPOLATE_PERSPECTIVE : drawable->object->interpolation;
    if (asked == INTERPOLATE_PERSPECTIVE) {
        return drawable->mesh->weighted ? VARYINGS_WEIGHTED : VARYINGS_PLAIN;
    }
    return asked == INTERPOLATE_AFFINE ? VARYINGS_AFFINE : VARYINGS_FLAT;
}

static void choose_shading(const Scene *scene, const Drawable *drawable, Variant *variant) {
    const Material *const material = &drawable->material;
    variant->linear = material->linear && variant->colored;
    variant->banded = drawable->object->bands > 0;
    variant->emissive = material->emissive[0] + material->emissive[1] + material->emissive[2] > 0;
    variant->emissive_textured = variant->emissive && material->emissive_texture.image;
    variant->lit = !variant->stroke && !material->unlit;
    variant->lights = variant->lit ? (uint8_t)scene->light_count : 0;
    for (size_t i = 0; i < variant->lights; i++) {
        variant->shadowed_lights |= (uint8_t)(scene->lights[i].shadows << i);
    }
}

static void choose_projectors(const Projection *projection, const ProjectorSet *projectors,
                              Variant *variant) {
    if (projectors->count > MAX_BOUND_PROJECTORS) {
        variant->projector_table = true;
        variant->round_lenses = projectors->any_round;
        return;
    }
    variant->bound_projectors = (uint8_t)projectors->count;
    for (size_t i = 0; i < projectors->count; i++) {
        const Beam *const beam = &projection->stage->beams[projectors->first[i]];
        variant->traits[i] = (ProjectorTraits){
            .shape = (uint8_t)lens_shape(&beam->lens),
            .blend = (uint8_t)beam->lens.projector->blend,
            .feathered = projector_is_feathered(beam->lens.projector),
            .shadows = projection_shadows(projection, beam),
        };
    }
}

Variant variant_of(const Projection *projection, const Drawable *drawable,
                   const ProjectorSet *projectors) {
    const View view = projection->view;
    Variant variant = {
        .view = (uint8_t)view,
        .interpolation = (uint8_t)varying_mode(drawable, view),
        .stroke = !drawable_is_surface(drawable),
        .translucent = drawable_is_translucent(drawable),
        .masked = drawable->material.alpha_cutoff > 0,
    };
    // A measurement needs the colour only to know where there are holes.
    if (view == VIEW_COLOR || variant.translucent || variant.masked) {
        variant.colored = drawable->mesh->colored;
        variant.textured = drawable->texture.image != NULL;
    }
    if (view == VIEW_COLOR) {
        choose_shading(projection->stage->scene, drawable, &variant);
    }
    choose_projectors(projection, projectors, &variant);
    variant.normals = variant.lights > 0 || projectors->any_max_angle;
    variant.face_normals =
        (variant.normals && drawable->mesh->faceted) || view == VIEW_LUX || view == VIEW_PIXEL_SIZE;
    variant.shadows = variant.shadowed_lights != 0 || projectors->any_shadows;
    return variant;
}

typedef struct {
    const char *name;
    int value;
} Define;

static const Define CONSTANTS[] = {
    {"RENDER_COLOR", VIEW_COLOR},
    {"RENDER_UV", VIEW_UV},
    {"RENDER_DEPTH", VIEW_DEPTH},
    {"RENDER_WARP", VIEW_WARP},
    {"RENDER_LUX", VIEW_LUX},
    {"RENDER_PIXEL_SIZE", VIEW_PIXEL_SIZE},
    {"RENDER_OVERLAP", VIEW_OVERLAP},
    {"RENDER_WEIGHT", VIEW_WEIGHT},
    {"RENDER_U", VIEW_U},
    {"RENDER_V", VIEW_V},
    {"WEIGHTED", VARYINGS_WEIGHTED},
    {"AFFINE", VARYINGS_AFFINE},
    {"FLAT", VARYINGS_FLAT},
    {"PLANAR", LENS_PLANAR},
    {"SPHERICAL", LENS_SPHERICAL},
    {"REPLACE", BLEND_REPLACE},
    {"ADD", BLEND_ADD},
    {"MULTIPLY", BLEND_MULTIPLY},
    {"MAX_PROJECTORS", MAX_PROJECTORS},
    {"PROJECTOR_ROWS", PROJECTOR_ROWS},
    {"PAGE_BITS", PAGE_BITS},
};

static void write_defines(const Define *defines, size_t count, Buffer *text) {
    for (size_t i = 0; i < count; i++) {
        buffer_printf(text, "#define %s %d\n", defines[i].name, defines[i].value);
    }
}

// GLSL has no sure way to unroll a loop, so these macros spell out each turn.
static void write_repetitions(const Variant *variant, Buffer *text) {
    buffer_append_text(text, "#define EACH_BOUND_PROJECTOR");
    for (size_t i = 0; i < variant->bound_projectors; i++) {
        const ProjectorTraits *const traits = &variant->traits[i];
        buffer_printf(text, " PROJECT(%zu, %d, %d, bool(%d), bool(%d))", i, traits->shape,
                      traits->blend, traits->feathered, traits->shadows);
    }
    buffer_append_text(text, "\n#define EACH_STEP");
    for (int i = 0; i < 1 << variant->steps_per_turn_bits; i++) {
        buffer_append_text(text, " STEP");
    }
    buffer_append_text(text, "\n");
}

void variant_write_prelude(const Variant *variant, Buffer *text) {
    const Define switches[] = {
        {"RENDER_VIEW", variant->view},
        {"INTERPOLATION", variant->interpolation},
        {"STROKE", variant->stroke},
        {"COLORED", variant->colored},
        {"LINEAR", variant->linear},
        {"BANDED", variant->banded},
        {"TEXTURED", variant->textured},
        {"TRANSLUCENT", variant->translucent},
        {"MASKED", variant->masked},
        {"EMISSIVE", variant->emissive},
        {"EMISSIVE_TEXTURED", variant->emissive_textured},
        {"NORMALS", variant->normals},
        {"FACE_NORMALS", variant->face_normals},
        {"LIT", variant->lit},
        {"LIGHTS", variant->lights},
        {"SHADOWED_LIGHTS", variant->shadowed_lights},
        {"PROJECTED", variant->bound_projectors > 0 || variant->projector_table},
        {"BOUND_PROJECTORS", variant->bound_projectors},
        {"PROJECTOR_TABLE", variant->projector_table},
        {"ROUND_LENSES", variant->round_lenses},
        {"SHADOWS", variant->shadows},
        {"CUTOUTS", variant->cutouts},
        {"STEPS_PER_TURN", 1 << variant->steps_per_turn_bits},
    };
    buffer_printf(text, "#version %d es\n", variant->es_31 ? 310 : 300);
    write_defines(CONSTANTS, COUNT_OF(CONSTANTS), text);
    write_defines(switches, COUNT_OF(switches), text);
    write_repetitions(variant, text);
    buffer_append_text(
        text, "precision highp float;\nprecision highp int;\nprecision highp sampler2D;\n");
}
