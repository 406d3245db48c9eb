// A user's fragment shader, and perhaps a vertex shader, read and made ready for a driver.
#pragma once

#include "glsl/source.h"

typedef struct {
    const char *paths[2];    // by GlslStage; a NULL vertex shader is the built-in one
    Location path_wheres[2]; // where each was named
    PreprocessOptions options;
    bool all_highp; // mediump and lowp run as highp
} GlslRequest;

typedef struct {
    bool is_sound; // else errors were reported, and only `files` is of use
    GlslFiles files;
    Hash content; // of the files' text
    Hash key;     // names the translation, for caches
    Words words;  // of all the files, without their comments

    GlslTranslation translations[2]; // by GlslStage
    // The vertex shader's uniforms and attributes, then the fragment shader's other uniforms. The
    // translation reads attribute i from the macro render_input<i>.
    GlslVariables variables;
    GlslVariables varyings; // the fragment shader's inputs
    bool all_highp;
    bool is_shadertoy;
    bool reads_point_coord;
    Arena arena;
} GlslProgram;

// NULL only if memory is short.
GlslProgram *glsl_program_read(const GlslRequest *request, Diagnostics *diagnostics);
void glsl_program_destroy(GlslProgram *program);

// Roughly, for a cache.
size_t glsl_program_bytes(const GlslProgram *program);

static inline bool glsl_program_has_vertex_shader(const GlslProgram *program) {
    return program->translations[GLSL_VERTEX].file != NULL;
}
