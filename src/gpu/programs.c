#include "gpu/programs.h"

#include <stdlib.h>

#include "gpu/link.h"
#include "shader_sources.h"

#define GLSL(file) ((const char *)(file))

static bool link_backdrop(const Gl *gl, GLuint program, const char *prelude, LinkLogs *logs) {
    const char *const vertex[] = {prelude, GLSL(backdrop_vert)};
    const char *const fragment[] = {prelude, GLSL(backdrop_frag)};
    return link_program(gl, program, (GlslText){vertex, COUNT_OF(vertex)},
                        (GlslText){fragment, COUNT_OF(fragment)}, logs);
}

static bool link_object(const Gl *gl, GLuint program, const char *prelude, View view,
                        LinkLogs *logs) {
    const char *const vertex[] = {prelude,         "#define VARYING out\n", GLSL(varyings_glsl),
                                  GLSL(lens_glsl), GLSL(window_glsl),       GLSL(object_vert)};
    const char *const fragment[] = {
        prelude,
        "#define VARYING in\n",
        GLSL(varyings_glsl),
        GLSL(lens_glsl),
        GLSL(surface_glsl),
        GLSL(measure_glsl),
        GLSL(records_glsl),
        GLSL(shadow_glsl),
        GLSL(projector_glsl),
        GLSL(projector_bound_glsl),
        GLSL(projector_table_glsl),
        view == VIEW_COLOR ? GLSL(color_frag) : GLSL(measure_frag),
    };
    return link_program(gl, program, (GlslText){vertex, COUNT_OF(vertex)},
                        (GlslText){fragment, COUNT_OF(fragment)}, logs);
}

static bool link_variant(const Gl *gl, GLuint program, const Variant *variant, Error *error) {
    Buffer prelude = {0};
    variant_write_prelude(variant, &prelude);
    LinkLogs logs = {0};
    bool linked = !prelude.failed || FAIL_OUT_OF_MEMORY(error);
    if (linked &&
        !(variant->backdrop ? link_backdrop(gl, program, prelude.data, &logs)
                            : link_object(gl, program, prelude.data, variant->view, &logs))) {
        linked = FAIL(error, "the driver refused a shader: %s%s%s", buffer_text(&logs.vertex),
                      buffer_text(&logs.fragment), buffer_text(&logs.link));
    }
    link_logs_release(&logs);
    buffer_release(&prelude);
    return linked;
}

#define LOCATE(uniform) program->uniform = gl->GetUniformLocation(program->name, #uniform);

static void locate_uniforms(const Gl *gl, Program *program) {
    EACH_UNIFORM(LOCATE)
    program->window = window_uniforms_locate(gl, program->name);
}

static void assign_texture_units(const Gl *gl, GLuint program, GLsizei slide_count) {
    static const char *const samplers[UNIT_FIRST_SLIDE] = {
        [UNIT_COLOR] = "color_texture",       [UNIT_EMISSIVE] = "emissive_texture",
        [UNIT_OCCLUDERS] = "occluders",       [UNIT_TABLE] = "table",
        [UNIT_SLIDE_TEXELS] = "slide_texels",
    };
    for (GLint unit = 0; unit < UNIT_FIRST_SLIDE; unit++) {
        gl->Uniform1i(gl->GetUniformLocation(program, samplers[unit]), unit);
    }
    GLint slide_units[MAX_BOUND_PROJECTORS];
    for (GLint i = 0; i < MAX_BOUND_PROJECTORS; i++) {
        slide_units[i] = UNIT_FIRST_SLIDE + i;
    }
    gl->Uniform1iv(gl->GetUniformLocation(program, "slides"), slide_count, slide_units);
}

Program *program_create(const Gl *gl, const Variant *variant, Error *error) {
    Program *const program = calloc(1, sizeof *program);
    if (!program) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    program->name = gl->CreateProgram();
    if (link_variant(gl, program->name, variant, error)) {
        gl->UseProgram(program->name);
        locate_uniforms(gl, program);
        assign_texture_units(gl, program->name, variant->bound_projectors);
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
