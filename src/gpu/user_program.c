#include "gpu/user_program.h"

#include <stdlib.h>

#include "glsl/log.h"
#include "shader_sources.h"

enum { MOST_IDLE_PROGRAMS = 256 };

bool user_needs_gl_primitives(const Drawable *drawable) {
    const GlslProgram *const source = drawable->shading->program;
    bool needed = glsl_program_has_vertex_shader(source) || source->reads_point_coord;
    for (size_t i = 0; i < source->varyings.count; i++) {
        const GlslVariable *const varying = &source->varyings.items[i];
        needed |= varying->is_used && strcmp(varying->name, "v_normal") == 0;
    }
    return needed && !drawable_is_surface(drawable);
}

// As GLSL counts it: 310 for OpenGL ES 3.1.
static unsigned driver_version(const Gl *gl) {
    GLint major = 3;
    GLint minor = 0;
    gl->GetIntegerv(GL_MAJOR_VERSION, &major);
    gl->GetIntegerv(GL_MINOR_VERSION, &minor);
    return (unsigned)(100 * major + 10 * minor);
}

// Both shaders must have the same one. 0 if the driver has none that will do, which is reported.
static unsigned choose_version(const Pass *pass, const GlslProgram *source) {
    const unsigned latest = driver_version(pass->resources->gl);
    unsigned version = 300;
    for (size_t stage = 0; stage < 2; stage++) {
        const GlslTranslation *const translation = &source->translations[stage];
        if (translation->version > latest) {
            glsl_error(pass->diagnostics, translation->version_place,
                       "this driver goes only as far as '#version %u es'", latest);
            return 0;
        }
        version = MAX(version, translation->wants_latest ? latest : translation->version);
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
        {"VIEW", pass->view},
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
                                         [VALUE_UV] = "render_uv",
                                         [VALUE_COLOR] = "render_color"};
    unsigned place = FIRST_USER_ATTRIBUTE;
    for (size_t i = 0; i < shading->program->variables.count; i++) {
        const GlslVariable *const variable = &shading->program->variables.items[i];
        const GlslType type = variable->type;
        const ValueKind kind = shading->values[i].kind;
        if (variable->storage == STORAGE_IN && kind == VALUE_NUMBERS) {
            buffer_printf(text, "layout(location = %u) in highp %s render_input%zu;\n", place,
                          type.columns > 1 ? type.name : "vec4", i);
            place += type.columns;
        } else if (variable->storage == STORAGE_IN) {
            buffer_printf(text, "#define render_input%zu %s\n", i, fields[kind]);
        }
    }
    return place <= ATTRIBUTE_PLACES;
}

// All that goes before the translation.
static void write_head(const Gl *gl, const GlslProgram *source, GlslStage stage, unsigned version,
                       const char *variant, Buffer *text) {
    static const char CONVERSIONS[] = "GL_EXT_shader_implicit_conversions";
    const GlslTranslation *const translation = &source->translations[stage];
    buffer_printf(text, "#version %u es\n%s", version, buffer_text(&translation->extensions));
    if (translation->is_desktop && version > 300 && gl_has_extension(gl, CONVERSIONS)) {
        buffer_printf(text, "#extension %s : enable\n", CONVERSIONS);
    }
    buffer_printf(text,
                  "precision highp float; precision highp int; precision highp sampler3D; "
                  "precision highp sampler2DArray; precision highp sampler2DShadow; "
                  "precision highp isampler2D; precision highp usampler2D;\n%s",
                  variant);
    if (stage == GLSL_VERTEX) {
        buffer_printf(text, "%s%s", window_glsl, user_vert);
    } else {
        buffer_printf(text, "%s%s", measure_glsl, user_frag);
    }
    if (source->all_highp) {
        buffer_append_text(text, "precision highp sampler2D; precision highp samplerCube;\n");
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

// `variants` are by GlslStage. NULL on a fault; a program that the driver refuses is kept too.
static UserProgram *create(const Gl *gl, const GlslProgram *source, unsigned version,
                           const Buffer variants[2], Error *error) {
    UserProgram *program = calloc(1, sizeof *program + source->variables.count * sizeof(GLint));
    Buffer heads[2] = {0};
    const char *parts[2][2];
    for (size_t stage = 0; program && stage < 2; stage++) {
        write_head(gl, source, (GlslStage)stage, version, variants[stage].data, &heads[stage]);
        parts[stage][0] = buffer_text(&heads[stage]);
        parts[stage][1] = buffer_text(&source->translations[stage].text);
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

static bool find_or_create(const Pass *pass, const GlslProgram *source, const Buffer variants[2],
                           UserProgram **program, Error *error) {
    Cache *const cache = pass->user_programs;
    const Hash key = hash_text(source->key, variants[GLSL_VERTEX].data);
    *program = cache_get(cache, key);
    const unsigned version = *program ? 0 : choose_version(pass, source);
    if (version == 0) {
        return true;
    }
    *program = create(pass->resources->gl, source, version, variants, error);
    return *program && (cache_put(cache, key, *program, 1) || FAIL_OUT_OF_MEMORY(error));
}

bool user_program_get(const Pass *pass, const Drawable *drawable, const UserProgram **program,
                      Error *error) {
    const Shading *const shading = drawable->shading;
    Buffer variants[2] = {0};
    write_switches(pass, drawable, &variants[GLSL_VERTEX]);
    write_switches(pass, drawable, &variants[GLSL_FRAGMENT]);
    const bool fits = write_inputs(shading, &variants[GLSL_VERTEX]);
    if (!fits) {
        diagnostics_error(pass->diagnostics, section_where(shading->shader->section, NULL),
                          "keys give numbers to more attributes than the limit of %d",
                          ATTRIBUTE_PLACES - FIRST_USER_ATTRIBUTE);
    }
    UserProgram *found = NULL;
    const bool done =
        variants[0].failed || variants[1].failed
            ? FAIL_OUT_OF_MEMORY(error)
            : !fits || find_or_create(pass, shading->program, variants, &found, error);
    buffer_release(&variants[0]);
    buffer_release(&variants[1]);
    if (done && found && !found->is_linked) {
        report_logs(found, shading->program, pass->diagnostics);
    }
    *program = done && found && found->is_linked ? found : NULL;
    return done;
}
