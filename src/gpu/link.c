#include "gpu/link.h"

#include <stdlib.h>

// GL asks about a shader and about a program through functions of the same types.
static bool succeeded(GLuint name, GLenum step, PFNGLGETSHADERIVPROC get_integer,
                      PFNGLGETSHADERINFOLOGPROC get_log, Buffer *log) {
    GLint status = GL_FALSE;
    get_integer(name, step, &status);
    if (status) {
        return true;
    }
    GLint size = 0;
    get_integer(name, GL_INFO_LOG_LENGTH, &size);
    char *const text = calloc((size_t)size + 1, 1);
    if (text) {
        get_log(name, size, NULL, text);
        buffer_append_text(log, text);
    }
    log->failed |= !text;
    free(text);
    return false;
}

static bool attach_shader(const Gl *gl, GLuint program, GLenum type, GlslText text, Buffer *log) {
    const GLuint shader = gl->CreateShader(type);
    gl->ShaderSource(shader, (GLsizei)text.count, text.parts, NULL);
    gl->CompileShader(shader);
    const bool compiled =
        succeeded(shader, GL_COMPILE_STATUS, gl->GetShaderiv, gl->GetShaderInfoLog, log);
    gl->AttachShader(program, shader);
    gl->DeleteShader(shader); // it lives on until the program is deleted
    return compiled;
}

bool link_program(const Gl *gl, GLuint program, GlslText vertex, GlslText fragment,
                  LinkLogs *logs) {
    const bool has_vertex = attach_shader(gl, program, GL_VERTEX_SHADER, vertex, &logs->vertex);
    if (!attach_shader(gl, program, GL_FRAGMENT_SHADER, fragment, &logs->fragment) || !has_vertex) {
        return false;
    }
    gl->LinkProgram(program);
    return succeeded(program, GL_LINK_STATUS, gl->GetProgramiv, gl->GetProgramInfoLog, &logs->link);
}

void link_logs_release(LinkLogs *logs) {
    buffer_release(&logs->vertex);
    buffer_release(&logs->fragment);
    buffer_release(&logs->link);
}
