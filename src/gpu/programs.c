#include "gpu/programs.h"

#include <stdio.h>
#include <stdlib.h>

#include "geometry/stroke.h"
#include "shader_sources.h"

static CornerMix mix_of(const Drawable *drawable, View view) {
    const Interpolation asked =
        view == VIEW_WARP ? INTERPOLATE_PERSPECTIVE : drawable->object->interpolation;
    if (asked == INTERPOLATE_PERSPECTIVE) {
        return drawable->mesh->weighted ? MIX_WEIGHTED : MIX_PLAIN;
    }
    return asked == INTERPOLATE_AFFINE ? MIX_AFFINE : MIX_FLAT;
}

static BeamShape shape_of(const Projector *projector) {
    if (projector->kind == PROJECT_SPHERICAL) {
        return BEAM_SPHERICAL;
    }
    return projector->kind == PROJECT_CYLINDRICAL ? BEAM_CYLINDRICAL : BEAM_PLANAR;
}

Variant variant_of(const Stage *stage, const Drawable *drawable, View view, bool cutouts) {
    const bool translucent = drawable_is_translucent(drawable);
    const bool needs_color = view == VIEW_COLOR || translucent;
    Variant variant = {
        .view = (uint8_t)view,
        .interpolation = (uint8_t)mix_of(drawable, view),
        .stroke = !drawable_is_surface(drawable),
        .colored = needs_color && drawable->mesh->colored,
        .banded = view == VIEW_COLOR && drawable->object->bands > 0,
        .textured = needs_color && drawable->texture.picture,
        .translucent = translucent,
    };
    if (view != VIEW_COLOR || variant.stroke) {
        return variant;
    }
    variant.normals = drawable_needs_normals(stage->scene, drawable);
    variant.lights = (uint8_t)stage->scene->light_count;
    variant.projectors = (uint8_t)drawable->projector_count;
    for (size_t i = 0; i < drawable->projector_count; i++) {
        const Projector *const projector = &stage->scene->projectors[drawable->projectors[i]];
        const float *const feather = projector->feather;
        variant.beams[i] = (BeamTraits){
            .shape = (uint8_t)shape_of(projector),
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
        const BeamTraits *const beam = &variant->beams[i];
        buffer_printf(text, " PROJECT(%zu, %d, %d, bool(%d), bool(%d))", i, beam->shape,
                      beam->blend, beam->feathered, beam->shadows);
        shadows = shadows || beam->shadows;
    }
    const struct {
        const char *name;
        int value;
    } defines[] = {
        {"UV", VIEW_UV},
        {"DEPTH", VIEW_DEPTH},
        {"WARP", VIEW_WARP},
        {"VIEW", variant->view},
        {"WEIGHTED", MIX_WEIGHTED},
        {"AFFINE", MIX_AFFINE},
        {"FLAT", MIX_FLAT},
        {"INTERPOLATION", variant->interpolation},
        {"PLANAR", BEAM_PLANAR},
        {"SPHERICAL", BEAM_SPHERICAL},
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
        {"SHADOWS", shadows},
        {"CUTOUTS", variant->cutouts},
    };
    for (size_t i = 0; i < COUNT_OF(defines); i++) {
        buffer_printf(text, "\n#define %s %d", defines[i].name, defines[i].value);
    }
    buffer_printf(text, "\n#define GRID_STEP %.8f", GRID_STEP);
    buffer_append_text(
        text, "\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;\n");
}

static void attach_shader(const Gl *gl, GLuint program, GLenum stage, const char *const *parts,
                          size_t count, Buffer *log) {
    const GLuint shader = gl->CreateShader(stage);
    gl->ShaderSource(shader, (GLsizei)count, parts, NULL);
    gl->CompileShader(shader);
    GLint compiled = GL_FALSE;
    gl->GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char message[1024] = "";
        gl->GetShaderInfoLog(shader, sizeof message, NULL, message);
        buffer_append_text(log, message);
    }
    gl->AttachShader(program, shader);
    gl->DeleteShader(shader); // it lives on until the program is deleted
}

#define GLSL(file) ((const char *)(file))

static bool link(const Gl *gl, GLuint program, const Variant *variant, Error *error) {
    Buffer prelude = {0};
    write_prelude(variant, &prelude);
    if (prelude.failed) {
        buffer_release(&prelude);
        return FAIL_OUT_OF_MEMORY(error);
    }
    const char *const vertex[] = {prelude.data, "#define VARYING out\n", GLSL(varyings_glsl),
                                  GLSL(object_vert)};
    const char *const fragment[] = {
        prelude.data,
        "#define VARYING in\n",
        GLSL(varyings_glsl),
        GLSL(surface_glsl),
        GLSL(shadow_glsl),
        GLSL(projector_glsl),
        variant->view == VIEW_COLOR ? GLSL(color_frag) : GLSL(measure_frag),
    };
    Buffer log = {0};
    attach_shader(gl, program, GL_VERTEX_SHADER, vertex, COUNT_OF(vertex), &log);
    attach_shader(gl, program, GL_FRAGMENT_SHADER, fragment, COUNT_OF(fragment), &log);
    gl->LinkProgram(program);
    GLint linked = GL_FALSE;
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char message[1024] = "";
        gl->GetProgramInfoLog(program, sizeof message, NULL, message);
        error_format(error, "the driver refused a shader: %s%s", buffer_text(&log), message);
    }
    buffer_release(&log);
    buffer_release(&prelude);
    return linked;
}

static GLint locate_element(const Gl *gl, GLuint program, const char *array, size_t index,
                            const char *field) {
    char name[64];
    (void)snprintf(name, sizeof name, "%s[%zu]%s", array, index, field);
    return gl->GetUniformLocation(program, name);
}

#define LOCATE(field) program->field = gl->GetUniformLocation(program->name, #field)
#define LOCATE_PROJECTOR(field)                                                                    \
    program->projectors[i].field = locate_element(gl, program->name, "projectors", i, "." #field)

static void locate_uniforms(const Gl *gl, Program *program, size_t projector_count) {
    LOCATE(world_from_object);
    LOCATE(clip_from_world);
    LOCATE(normal_matrix);
    LOCATE(uv_transform);
    LOCATE(window);
    LOCATE(half_size);
    LOCATE(lift);
    LOCATE(object_color);
    LOCATE(bands);
    LOCATE(ambient);
    LOCATE(light_places);
    LOCATE(light_colors);
    LOCATE(occluder_layout);
    LOCATE(ahead);
    LOCATE(drawable_index);
    GLint slide_units[MAX_PROJECTORS_ON_OBJECT] = {0};
    for (size_t i = 0; i < projector_count; i++) {
        program->projectors[i].matrix =
            locate_element(gl, program->name, "projector_matrices", i, "");
        LOCATE_PROJECTOR(limits);
        LOCATE_PROJECTOR(eye);
        LOCATE_PROJECTOR(feather);
        LOCATE_PROJECTOR(strength);
        slide_units[i] = UNIT_FIRST_SLIDE + (GLint)i;
    }
    gl->UseProgram(program->name);
    gl->Uniform1i(gl->GetUniformLocation(program->name, "picture"), UNIT_PICTURE);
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
