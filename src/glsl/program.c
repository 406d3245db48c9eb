#include "glsl/program.h"

#include <stdlib.h>

#include "glsl/includes.h"

static bool read_code(Source *source, const GlslRequest *request, unsigned assumed_version) {
    const char *const path = request->paths[source->stage];
    Error error;
    if (!source_read_file(source, path, &error)) {
        diagnostics_error(source->diagnostics, request->path_wheres[source->stage],
                          "cannot read the shader '%s': %s", path, error.message);
        return false;
    }
    return preprocess(source, &request->options, assumed_version) && syntax_check(source) &&
           dialect_detect(source, &request->options);
}

static bool read_source(Source *source, const GlslRequest *request, bool follows_three_js) {
    bool sound = read_code(source, request, 100);
    // With no #version, only the code tells that __VERSION__ should have been 300.
    if (sound && source->version == 0 && !source->is_es1) {
        source_release(source);
        sound = read_code(source, request, 300);
    }
    source->follows_three_js = follows_three_js;
    return sound && interface_collect(source) && translate(source);
}

// The built-in varying that an input most likely stands for.
static const char *likely_varying(const GlslVariable *input) {
    if (input->type.rows < 3 || strcasestr(input->name, "uv") ||
        strcasestr(input->name, "texcoord")) {
        return "v_texcoord";
    }
    if (strcasestr(input->name, "col")) {
        return "v_color";
    }
    return strcasestr(input->name, "norm") ? "v_normal" : "v_position";
}

// It gives each varying in the type that the fragment shader asks for, from shaders/user.vert.
static bool write_built_in_vertex_shader(const Source *fragment, Buffer *text) {
    Buffer assignments = {0};
    bool sound = true;
    for (size_t i = 0; i < fragment->variables.count; i++) {
        const GlslVariable *const input = &fragment->variables.items[i];
        const char *const name = input->name;
        if (input->storage == STORAGE_IN &&
            text_is_among(name, "v_position v_normal v_texcoord v_color")) {
            buffer_printf(text, "%sout %s %s; ", input->qualifiers, input->type.name, name);
            buffer_printf(&assignments, "%s = %s(render_%s); ", name, input->type.name, name);
        } else if (input->storage == STORAGE_IN && input->is_used) {
            sound = glsl_error(
                fragment->diagnostics, input->place,
                "the built-in vertex shader gives v_position, v_normal, v_texcoord "
                "and v_color, but no '%s'; give the [shader] a 'vertex' file, or a line such as "
                "'defines = %s=%s'",
                name, name, likely_varying(input));
        }
    }
    buffer_printf(text, "void render_run() { %s}\n", buffer_text(&assignments));
    sound &= (!assignments.failed && !text->failed) || source_out_of_memory(fragment);
    buffer_release(&assignments);
    return sound;
}

// `uniforms` holds the names of those that the program has so far.
static bool add_source(GlslProgram *program, const Source *source, HashMap *uniforms) {
    bool done = true;
    for (size_t i = 0; done && i < source->variables.count; i++) {
        const GlslVariable *const variable = &source->variables.items[i];
        const Hash name = hash_text((Hash){0}, variable->name);
        const bool is_uniform = variable->storage == STORAGE_UNIFORM;
        if (source->stage == GLSL_VERTEX || (is_uniform && !hash_map_get(uniforms, name, NULL))) {
            done = ARRAY_PUSH(&program->variables, *variable) &&
                   (!is_uniform || hash_map_put(uniforms, name, 0));
        }
    }
    for (size_t i = 0; i < source->files.count; i++) {
        const GlslFile *const file = source->files.items[i];
        program->content = file->text ? hash_text(program->content, file->text) : program->content;
        program->bytes += file->size;
    }
    for (size_t i = 0; i < source->extensions.count; i++) {
        program->key = hash_text(program->key, source->extensions.items[i].word->text);
    }
    const unsigned options[] = {source->version, source->is_es1, source->is_desktop,
                                program->all_highp};
    program->key =
        hash_text(hash_bytes(program->key, options, sizeof options), buffer_text(&source->text));
    program->bytes += source->tokens.count * sizeof(Token) + source->words.count * sizeof(Word);
    return done || source_out_of_memory(source);
}

GlslProgram *glsl_program_read(const GlslRequest *request, Diagnostics *diagnostics) {
    GlslProgram *const program = calloc(1, sizeof *program);
    if (!program) {
        diagnostics_out_of_memory(diagnostics);
        return NULL;
    }
    Source *const vertex = &program->sources[GLSL_VERTEX];
    Source *const fragment = &program->sources[GLSL_FRAGMENT];
    *vertex = (Source){.stage = GLSL_VERTEX, .diagnostics = diagnostics};
    *fragment = (Source){.stage = GLSL_FRAGMENT, .diagnostics = diagnostics};
    program->all_highp = request->options.all_highp;
    const bool is_built_in = !request->paths[GLSL_VERTEX];
    const bool has_vertex = is_built_in || read_source(vertex, request, false);
    HashMap uniforms = {0};
    program->is_sound = read_source(fragment, request, vertex->follows_three_js) && has_vertex &&
                        (!is_built_in || write_built_in_vertex_shader(fragment, &vertex->text)) &&
                        add_source(program, vertex, &uniforms) &&
                        add_source(program, fragment, &uniforms);
    hash_map_release(&uniforms);
    vertex->diagnostics = fragment->diagnostics = NULL;
    return program;
}

void glsl_program_destroy(GlslProgram *program) {
    if (program) {
        source_release(&program->sources[GLSL_VERTEX]);
        source_release(&program->sources[GLSL_FRAGMENT]);
        free(program->variables.items);
    }
    free(program);
}

bool glsl_program_is_current(const GlslProgram *program) {
    bool current = true;
    for (const Source *source = program->sources; source < program->sources + 2; source++) {
        for (size_t i = 0; current && i < source->files.count; i++) {
            FileFacts facts = {0};
            Error ignored;
            (void)file_inspect(source->files.items[i]->path, &facts, &ignored);
            current = hash_equal(facts.version, source->files.items[i]->facts.version);
        }
    }
    return current;
}
