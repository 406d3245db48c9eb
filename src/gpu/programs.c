#include "gpu/programs.h"

#include <stdlib.h>

#include "gpu/link.h"
#include "shader_sources.h"

static VaryingMode varying_mode(const Drawable *drawable, View view) {
    const Interpolation asked =
        view == VIEW_WARP ? INTERPOLATE_PERSPECTIVE : drawable->object->interpolation;
    if (asked == INTERPOLATE_PERSPECTIVE) {
        return drawable->mesh->weighted ? VARYINGS_WEIGHTED : VARYINGS_PLAIN;
    }
    return asked == INTERPOLATE_AFFINE ? VARYINGS_AFFINE : VARYINGS_FLAT;
}

Variant variant_of(const Stage *stage, const Drawable *drawable, View view, bool cutouts) {
    const bool translucent = drawable_is_translucent(drawable);
    const bool needs_color = view == VIEW_COLOR || translucent;
    Variant variant = {
        .view = (uint8_t)view,
        .interpolation = (uint8_t)varying_mode(drawable, view),
        .stroke = !drawable_is_surface(drawable),
        .colored = needs_color && drawable->mesh->colored,
        .banded = view == VIEW_COLOR && drawable->object->bands > 0,
        .textured = needs_color && drawable->texture.image,
        .translucent = translucent,
    };
    if (view != VIEW_COLOR || variant.stroke) {
        return variant;
    }
    variant.normals = drawable_needs_normals(stage->scene, drawable);
    variant.lights = (uint8_t)stage->scene->light_count;
    variant.projectors = (uint8_t)drawable->projector_count;
    for (size_t i = 0; i < drawable->projector_count; i++) {
        const Lens *const lens = &stage->beams[drawable->projectors[i]].lens;
        const Projector *const projector = lens->projector;
        const float *const feather = projector->feather;
        variant.traits[i] = (ProjectorTraits){
            .shape = (uint8_t)lens_shape(lens),
            .blend = (uint8_t)projector->blend,
            .feathered = feather[0] + feather[1] + feather[2] + feather[3] > 0,
            .shadows = projector->shadows,
        };
        variant.cutouts = variant.cutouts || (projector->shadows && cutouts);
    }
    return variant;
}

static void write_prelude(const Variant *variant, Buffer *text) {
    bool shadows = false;
    buffer_append_text(text, "#version 300 es\n#define EACH_PROJECTOR");
    for (size_t i = 0; i < variant->projectors; i++) {
        const ProjectorTraits *const traits = &variant->traits[i];
        buffer_printf(text, " PROJECT(%zu, %d, %d, bool(%d), bool(%d))", i, traits->shape,
                      traits->blend, traits->feathered, traits->shadows);
        shadows = shadows || traits->shadows;
    }
    const struct {
        const char *name;
        int value;
    } defines[] = {
        {"UV", VIEW_UV},
        {"DEPTH", VIEW_DEPTH},
        {"WARP", VIEW_WARP},
        {"VIEW", variant->view},
        {"WEIGHTED", VARYINGS_WEIGHTED},
        {"AFFINE", VARYINGS_AFFINE},
        {"FLAT", VARYINGS_FLAT},
        {"INTERPOLATION", variant->interpolation},
        {"PLANAR", LENS_PLANAR},
        {"SPHERICAL", LENS_SPHERICAL},
        {"REPLACE", BLEND_REPLACE},
        {"ADD", BLEND_ADD},
        {"MULTIPLY", BLEND_MULTIPLY},
        {"STROKE", variant->stroke},
        {"COLORED", variant->colored},
        {"BANDED", variant->banded},
        {"TEXTURED", variant->textured},
        {"TRANSLUCENT", variant->translucent},
        {"NORMALS", variant->normals},
        {"LIGHTS", variant->lights},
        {"PROJECTORS", variant->projectors},
        {"PROJECTOR_ROWS", PROJECTOR_ROWS},
        {"SHADOWS", shadows},
        {"CUTOUTS", variant->cutouts},
    };
    for (size_t i = 0; i < COUNT_OF(defines); i++) {
        buffer_printf(text, "\n#define %s %d", defines[i].name, defines[i].value);
    }
    buffer_append_text(
        text, "\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;\n");
}

#define GLSL(file) ((const char *)(file))

static bool link(const Gl *gl, GLuint program, const Variant *variant, Error *error) {
    Buffer prelude = {0};
    write_prelude(variant, &prelude);
    if (prelude.failed) {
        buffer_release(&prelude);
        return FAIL_OUT_OF_MEMORY(error);
    }
    const char *const vertex[] = {prelude.data,    "#define VARYING out\n", GLSL(varyings_glsl),
                                  GLSL(lens_glsl), GLSL(window_glsl),       GLSL(object_vert)};
    const char *const fragment[] = {
        prelude.data,         "#define VARYING in\n",
        GLSL(varyings_glsl),  GLSL(lens_glsl),
        GLSL(surface_glsl),   GLSL(shadow_glsl),
        GLSL(projector_glsl), variant->view == VIEW_COLOR ? GLSL(color_frag) : GLSL(measure_frag),
    };
    LinkLogs logs = {0};
    const bool linked =
        link_program(gl, program, (GlslText){vertex, COUNT_OF(vertex)},
                     (GlslText){fragment, COUNT_OF(fragment)}, &logs) ||
        FAIL(error, "the driver refused a shader: %s%s%s", buffer_text(&logs.vertex),
             buffer_text(&logs.fragment), buffer_text(&logs.link));
    link_logs_release(&logs);
    buffer_release(&prelude);
    return linked;
}

#define LOCATE(uniform) program->uniform = gl->GetUniformLocation(program->name, #uniform);

static void locate_uniforms(const Gl *gl, Program *program, size_t projector_count) {
    EACH_UNIFORM(LOCATE)
    program->window = window_uniforms_locate(gl, program->name);
    GLint slide_units[MAX_PROJECTORS_ON_OBJECT] = {0};
    for (size_t i = 0; i < projector_count; i++) {
        slide_units[i] = UNIT_FIRST_SLIDE + (GLint)i;
    }
    gl->UseProgram(program->name);
    gl->Uniform1i(gl->GetUniformLocation(program->name, "color_texture"), UNIT_COLOR);
    gl->Uniform1i(gl->GetUniformLocation(program->name, "occluders"), UNIT_OCCLUDERS);
    gl->Uniform1iv(gl->GetUniformLocation(program->name, "slides"), (GLsizei)projector_count,
                   slide_units);
}

Program *program_create(const Gl *gl, const Variant *variant, Error *error) {
    Program *const program = calloc(1, sizeof *program);
    if (!program) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    program->name = gl->CreateProgram();
    if (link(gl, program->name, variant, error)) {
        locate_uniforms(gl, program, variant->projectors);
        if (gl_check(gl, "making a shader program", error)) {
            return program;
        }
    }
    program_destroy(gl, program);
    return NULL;
}

void program_destroy(const Gl *gl, Program *program) {
    if (program) {
        gl->DeleteProgram(program->name);
    }
    free(program);
}
