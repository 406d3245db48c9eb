// A user's fragment shader, and perhaps a vertex shader, read and made ready for a driver.
#pragma once

#include "glsl/steps.h"

typedef struct {
    const char *paths[2];    // by GlslStage; a NULL vertex shader is the built-in one
    Location path_wheres[2]; // where each was named
    GlslOptions options;
} GlslRequest;

typedef struct {
    Source sources[2]; // by GlslStage
    bool is_sound;     // else errors were reported, and only the sources' files are of use
    bool all_highp;
    Hash content; // of the files' text
    Hash key;     // names the translation, for caches
    size_t bytes; // roughly

    // The vertex shader's uniforms and attributes, then the fragment shader's other uniforms. The
    // translation reads attribute i from the macro render_input<i>.
    GlslVariables variables;
} GlslProgram;

// NULL only if memory is short.
GlslProgram *glsl_program_read(const GlslRequest *request, Diagnostics *diagnostics);
void glsl_program_destroy(GlslProgram *program);

// Whether every file is still as it was read, and every missing one still missing.
bool glsl_program_is_current(const GlslProgram *program);

static inline bool glsl_program_has_vertex_shader(const GlslProgram *program) {
    return program->sources[GLSL_VERTEX].files.count > 0;
}
