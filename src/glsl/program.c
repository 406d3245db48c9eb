#include "glsl/program.h"

#include <stdlib.h>

#include "base/text.h"
#include "glsl/dialect.h"
#include "glsl/interface.h"
#include "glsl/translate.h"

// What the built-in vertex shader gives, and its name in shaders/user.vert.
static const char *const BUILT_IN_VARYINGS[][2] = {
    {"v_position", "render_world"},
    {"v_normal", "render_world_normal"},
    {"v_texcoord", "render_uv"},
    {"v_color", "render_color"},
};

static void source_release(Source *source) {
    preprocessed_release(&source->code);
    hash_map_release(&source->uses);
    hash_map_release(&source->own_names);
    hash_map_release(&source->struct_index);
    free(source->variables.items);
    free(source->structs.items);
    *source = (Source){
        .stage = source->stage, .arena = source->arena, .diagnostics = source->diagnostics};
}

static bool read_code(GlslProgram *program, const GlslRequest *request, unsigned assumed_version,
                      Source *source) {
    return preprocess(program->translations[source->stage].file, &request->options, assumed_version,
                      &program->files, &program->words, &source->code, source->diagnostics) &&
           syntax_check(&source->code.tokens, source->diagnostics) && dialect_detect(source);
}

static bool read_source(GlslProgram *program, const GlslRequest *request, Source *source) {
    const char *const path = request->paths[source->stage];
    Error error;
    program->translations[source->stage].file = glsl_files_read(&program->files, path, &error);
    if (!program->translations[source->stage].file) {
        diagnostics_error(source->diagnostics, request->path_wheres[source->stage],
                          "cannot read the shader '%s': %s", path, error.message);
        return false;
    }
    if (!read_code(program, request, 100, source)) {
        return false;
    }
    // With no #version, only the code tells that __VERSION__ should have been 300.
    if (source->code.version == 0 && !source->is_es1) {
        source_release(source);
        return read_code(program, request, 300, source);
    }
    return true;
}

static void report_missing_varying(const GlslVariable *input, Diagnostics *diagnostics) {
    Suggestion suggestion = {.word = input->name};
    for (size_t i = 0; i < COUNT_OF(BUILT_IN_VARYINGS); i++) {
        suggestion_consider(&suggestion, BUILT_IN_VARYINGS[i][0]);
    }
    glsl_error(diagnostics, input->place,
               "the built-in vertex shader gives v_position, v_normal, v_texcoord and v_color, but "
               "no '%s'; give the [shader] a 'vertex' file, or 'defines = %s=%s'",
               input->name, input->name, suggestion.best ? suggestion.best : "v_texcoord");
}

// It gives each varying in the type that the fragment shader asks for.
static bool write_built_in_vertex_shader(const Source *fragment, GlslTranslation *out) {
    const size_t errors_before = fragment->diagnostics->error_count;
    Buffer assignments = {0};
    for (size_t i = 0; i < fragment->variables.count; i++) {
        const GlslVariable *const input = &fragment->variables.items[i];
        size_t row = 0;
        while (row < COUNT_OF(BUILT_IN_VARYINGS) &&
               strcmp(input->name, BUILT_IN_VARYINGS[row][0]) != 0) {
            row++;
        }
        if (input->storage == STORAGE_IN && row < COUNT_OF(BUILT_IN_VARYINGS)) {
            buffer_printf(&out->text, "%sout %s %s; ", input->qualifiers, input->type.name,
                          input->name);
            buffer_printf(&assignments, "%s = %s(%s); ", input->name, input->type.name,
                          BUILT_IN_VARYINGS[row][1]);
        } else if (input->storage == STORAGE_IN && input->is_used) {
            report_missing_varying(input, fragment->diagnostics);
        }
    }
    buffer_printf(&out->text, "void " GLSL_PREFIX "run() { %s}\n", buffer_text(&assignments));
    if (assignments.failed || out->text.failed) {
        diagnostics_out_of_memory(fragment->diagnostics);
    }
    buffer_release(&assignments);
    return fragment->diagnostics->error_count == errors_before;
}

// False if memory is short.
static bool merge_variables(GlslProgram *program, const Source sources[2]) {
    HashMap names = {0};
    bool done = true;
    for (size_t stage = 0; stage < 2; stage++) {
        for (size_t i = 0; done && i < sources[stage].variables.count; i++) {
            const GlslVariable *const variable = &sources[stage].variables.items[i];
            const Hash name = hash_number(word_hash(variable->name), variable->storage);
            if (stage == GLSL_FRAGMENT && variable->storage == STORAGE_IN) {
                done = ARRAY_PUSH(&program->varyings, *variable);
            } else if (stage == GLSL_VERTEX || !hash_map_get(&names, name, NULL)) {
                done = ARRAY_PUSH(&program->variables, *variable) && hash_map_put(&names, name, 0);
            }
        }
    }
    hash_map_release(&names);
    return done;
}

static void summarize(GlslProgram *program, const Source *fragment) {
    program->is_shadertoy = source_is_shadertoy(fragment);
    program->reads_point_coord = source_uses(fragment, "gl_PointCoord") > 0;
    for (size_t i = 0; i < program->files.list.count; i++) {
        const char *const text = program->files.list.items[i]->text;
        program->content = text ? hash_text(program->content, text) : program->content;
    }
    for (size_t stage = 0; stage < 2; stage++) {
        const GlslTranslation *const text = &program->translations[stage];
        const unsigned options[] = {text->version, text->wants_latest, text->is_desktop,
                                    program->all_highp};
        program->key = hash_bytes(program->key, options, sizeof options);
        program->key = hash_text(program->key, buffer_text(&text->extensions));
        program->key = hash_text(program->key, buffer_text(&text->text));
    }
}

static bool read_program(GlslProgram *program, const GlslRequest *request, Source sources[2]) {
    Diagnostics *const diagnostics = sources->diagnostics;
    bool follows_three_js = false;
    bool sound = true;
    for (size_t stage = 0; stage < 2; stage++) {
        Source *const source = &sources[stage];
        sound &= !request->paths[stage] ||
                 (read_source(program, request, source) &&
                  interface_collect(source, &follows_three_js) &&
                  (translate(source, request->all_highp, &program->translations[stage]) ||
                   glsl_out_of_memory(diagnostics)));
    }
    return sound &&
           (request->paths[GLSL_VERTEX] ||
            write_built_in_vertex_shader(&sources[GLSL_FRAGMENT],
                                         &program->translations[GLSL_VERTEX])) &&
           (merge_variables(program, sources) || glsl_out_of_memory(diagnostics));
}

GlslProgram *glsl_program_read(const GlslRequest *request, Diagnostics *diagnostics) {
    GlslProgram *const program = calloc(1, sizeof *program);
    if (!program) {
        diagnostics_out_of_memory(diagnostics);
        return NULL;
    }
    Source sources[] = {
        {.stage = GLSL_VERTEX, .arena = &program->arena, .diagnostics = diagnostics},
        {.stage = GLSL_FRAGMENT, .arena = &program->arena, .diagnostics = diagnostics},
    };
    program->all_highp = request->all_highp;
    program->is_sound = read_program(program, request, sources);
    if (program->is_sound) {
        summarize(program, &sources[GLSL_FRAGMENT]);
    }
    source_release(&sources[GLSL_VERTEX]);
    source_release(&sources[GLSL_FRAGMENT]);
    return program;
}

size_t glsl_program_bytes(const GlslProgram *program) {
    size_t bytes = sizeof *program;
    for (size_t i = 0; i < program->files.list.count; i++) {
        bytes += 4 * program->files.list.items[i]->size;
    }
    return bytes;
}

void glsl_program_destroy(GlslProgram *program) {
    if (!program) {
        return;
    }
    for (size_t stage = 0; stage < 2; stage++) {
        buffer_release(&program->translations[stage].text);
        buffer_release(&program->translations[stage].extensions);
        free(program->translations[stage].lines.items);
        free(program->translations[stage].extension_lines.items);
    }
    free(program->variables.items);
    free(program->varyings.items);
    glsl_files_release(&program->files);
    words_release(&program->words);
    arena_release(&program->arena);
    free(program);
}
