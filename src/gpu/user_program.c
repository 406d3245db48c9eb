#include "gpu/user_program.h"

#include <stdlib.h>

#include "glsl/log.h"
#include "shader_sources.h"

enum { MOST_IDLE_PROGRAMS = 256 };

bool user_needs_gl_primitives(const Drawable *drawable) {
    const GlslProgram *const source = drawable->shading->program;
    const Source *const fragment = &source->sources[GLSL_FRAGMENT];
    return !drawable_is_surface(drawable) &&
           (glsl_program_has_vertex_shader(source) || source_uses(fragment, "gl_PointCoord") > 0 ||
            source_uses(fragment, "v_normal") > 1);
}

// Both shaders must have the same one. 0 if the driver has none that will do, which is reported.
static unsigned choose_version(const Pass *pass, const GlslProgram *program) {
    GLint minor = 0;
    pass->resources->gl->GetIntegerv(GL_MINOR_VERSION, &minor);
    const unsigned latest = 300 + 10 * (unsigned)minor;
    unsigned version = 300;
    for (const Source *source = program->sources; source < program->sources + 2; source++) {
        if (source->is_strict && source->version > latest) {
            glsl_error(pass->diagnostics, source->version_place,
                       "this driver goes only as far as '#version %u es'", latest);
            return 0;
        }
        version = MAX(version, source->is_desktop ? latest : source->version);
        // ES 1.00 lets a loop's counter choose among samplers, which comes back in ES 3.20.
        for (size_t i = 0; source->is_es1 && i < source->variables.count; i++) {
            const GlslVariable *const variable = &source->variables.items[i];
            version = variable->type.kind >= GLSL_SAMPLER_2D && strchr(variable->name, '[')
                          ? latest
                          : version;
        }
    }
    return version;
}

// What a variant of the program differs in: the macros that shaders/user.* and the translation
// read.
static void write_switches(const Pass *pass, const Drawable *drawable, Buffer *text) {
    const Shading *const shading = drawable->shading;
    const bool is_primitives = user_needs_gl_primitives(drawable);
    const struct {
        const char *name;
        int value;
    } switches[] = {
        {"VIEW", (int)pass->view},
        {"UV", VIEW_UV},
        {"DEPTH", VIEW_DEPTH},
        {"WARP", VIEW_WARP},
        {"MEASURES", pass->view != VIEW_COLOR},
        {"MARKS_OVERRUNS", pass->marks_overruns},
        {"OWN_VERTICES", glsl_program_has_vertex_shader(shading->program)},
        {"STROKE", !drawable_is_surface(drawable) && !is_primitives},
        {"POINTS", is_primitives && drawable->mesh->primitive == PRIMITIVE_POINTS},
        {"OPAQUE", shading->alpha == SHADER_ALPHA_OPAQUE},
        {"STRAIGHT", shading->alpha == SHADER_ALPHA_STRAIGHT},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        buffer_printf(text, "#define RENDER_%s %d\n", switches[i].name, switches[i].value);
    }
}

// Says where each attribute comes from. False if those that keys give are too many.
static bool write_inputs(const Shading *shading, Buffer *text) {
    static const char *const fields[] = {[VALUE_UNSET] = "0",
                                         [VALUE_POSITION] = "render_position",
                                         [VALUE_NORMAL] = "render_normal",
                                         [VALUE_UV] = "render_v_texcoord",
                                         [VALUE_COLOR] = "render_v_color"};
    unsigned place = FIRST_USER_ATTRIBUTE;
    buffer_append_text(text, "#ifdef RENDER_VERTEX\n");
    for (size_t i = 0; i < shading->program->variables.count; i++) {
        const GlslType type = shading->program->variables.items[i].type;
        if (shading_gives_attribute(shading, i)) {
            buffer_printf(text, "layout(location = %u) in %s render_input%zu;\n", place,
                          type.columns > 1 ? type.name : "vec4", i);
            place += type.columns;
        } else if (shading->program->variables.items[i].storage == STORAGE_IN) {
            buffer_printf(text, "#define render_input%zu %s\n", i, fields[shading->values[i].kind]);
        }
    }
    buffer_append_text(text, "#endif\n");
    return place <= ATTRIBUTE_PLACES;
}

// All that goes before the translation.
static void write_head(const Gl *gl, const GlslProgram *source, GlslStage stage, unsigned version,
                       const char *variant, Buffer *text) {
    static const char CONVERSIONS[] = "GL_EXT_shader_implicit_conversions";
    const Tokens *const extensions = &source->sources[stage].extensions;
    buffer_printf(text, "#version %u es\n", version);
    for (size_t i = 0; i < extensions->count; i += 2) {
        buffer_printf(text, "#extension %s : %s\n", extensions->items[i].word->text,
                      extensions->items[i + 1].word->text);
    }
    if (source->sources[stage].is_desktop && version > 300 && gl_has_extension(gl, CONVERSIONS)) {
        buffer_printf(text, "#extension %s : enable\n", CONVERSIONS);
    }
    buffer_append_text(text,
                       "precision highp float; precision highp int; precision highp sampler3D; "
                       "precision highp sampler2DArray; precision highp sampler2DShadow; "
                       "precision highp isampler2D; precision highp usampler2D;\n");
    if (source->all_highp) {
        buffer_append_text(text, "precision highp sampler2D; precision highp samplerCube;\n");
    }
    if (stage == GLSL_VERTEX) {
        buffer_printf(text, "#define RENDER_VERTEX\n%s%s%s", variant, window_glsl, user_vert);
    } else {
        buffer_printf(text, "%s%s%s", variant, measure_glsl, user_frag);
    }
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; (text = strchr(text, '\n')); text++) {
        count++;
    }
    return count;
}

#define LOCATE(field) program->field = gl->GetUniformLocation(program->name, GLSL_PREFIX #field);

static void locate_uniforms(const Gl *gl, const GlslProgram *source, UserProgram *program) {
    program->window = window_uniforms_locate(gl, program->name);
    EACH_USER_UNIFORM(LOCATE)
    for (size_t i = 0; i < source->variables.count; i++) {
        const GlslVariable *const variable = &source->variables.items[i];
        program->locations[i] = variable->storage == STORAGE_UNIFORM
                                    ? gl->GetUniformLocation(program->name, variable->gl_name)
                                    : -1;
    }
}

static void destroy(const Gl *gl, UserProgram *program) {
    if (program) {
        gl->DeleteProgram(program->name);
        link_logs_release(&program->logs);
    }
    free(program);
}

static void destroy_cached(void *program, void *resources) {
    destroy(((const Resources *)resources)->gl, program);
}

// A program counts as one byte, and waits any number of frames for its next scene.
Cache user_program_cache(Resources *resources) {
    return (Cache){.destroy = destroy_cached,
                   .context = resources,
                   .max_idle_frames = SIZE_MAX,
                   .max_idle_bytes = MOST_IDLE_PROGRAMS};
}

// NULL on a fault; a program that the driver refuses is kept too.
static UserProgram *create(const Gl *gl, const GlslProgram *source, unsigned version,
                           const char *variant, Error *error) {
    UserProgram *program = calloc(1, sizeof *program + source->variables.count * sizeof(GLint));
    Buffer heads[2] = {0};
    const char *parts[2][2];
    for (size_t stage = 0; program && stage < 2; stage++) {
        write_head(gl, source, (GlslStage)stage, version, variant, &heads[stage]);
        parts[stage][0] = buffer_text(&heads[stage]);
        parts[stage][1] = buffer_text(&source->sources[stage].text);
        program->lines_before[stage] = count_lines(parts[stage][0]);
    }
    bool done = (program && !heads[0].failed && !heads[1].failed) || FAIL_OUT_OF_MEMORY(error);
    if (done) {
        program->name = gl->CreateProgram();
        program->is_linked = link_program(gl, program->name, (GlslText){parts[GLSL_VERTEX], 2},
                                          (GlslText){parts[GLSL_FRAGMENT], 2}, &program->logs);
        if (program->is_linked) {
            locate_uniforms(gl, source, program);
        }
        done = gl_check(gl, "compiling a shader", error);
    }
    buffer_release(&heads[0]);
    buffer_release(&heads[1]);
    if (!done) {
        destroy(gl, program);
    }
    return done ? program : NULL;
}

static void report_logs(const UserProgram *program, const GlslProgram *source,
                        Diagnostics *diagnostics) {
    const Buffer *const logs[] = {&program->logs.vertex, &program->logs.fragment};
    for (size_t stage = 0; stage < 2; stage++) {
        if (logs[stage]->length > 0) {
            glsl_report_compile_log(source, (GlslStage)stage, program->lines_before[stage],
                                    logs[stage]->data, diagnostics);
        }
    }
    if (logs[0]->length + logs[1]->length == 0) {
        glsl_report_link_log(source, buffer_text(&program->logs.link), diagnostics);
    }
}

static bool find_or_create(const Pass *pass, const GlslProgram *source, const char *variant,
                           const UserProgram **program, Error *error) {
    const Hash key = hash_text(source->key, variant);
    UserProgram *found = cache_get(pass->user_programs, key);
    const unsigned version = found ? 0 : choose_version(pass, source);
    if (version > 0) {
        found = create(pass->resources->gl, source, version, variant, error);
        if (!found ||
            !(cache_put(pass->user_programs, key, found, 1) || FAIL_OUT_OF_MEMORY(error))) {
            return false;
        }
    }
    if (found && !found->is_linked) {
        report_logs(found, source, pass->diagnostics);
    }
    *program = found && found->is_linked ? found : NULL;
    return true;
}

bool user_program_get(const Pass *pass, const Drawable *drawable, const UserProgram **program,
                      Error *error) {
    const Shading *const shading = drawable->shading;
    Buffer variant = {0};
    bool done = true;
    *program = NULL;
    write_switches(pass, drawable, &variant);
    if (write_inputs(shading, &variant)) {
        done = variant.failed
                   ? FAIL_OUT_OF_MEMORY(error)
                   : find_or_create(pass, shading->program, variant.data, program, error);
    } else {
        diagnostics_error(pass->diagnostics, section_where(shading->shader->section, NULL),
                          "keys give numbers to more attributes than the limit of %d",
                          ATTRIBUTE_PLACES - FIRST_USER_ATTRIBUTE);
    }
    buffer_release(&variant);
    return done;
}
