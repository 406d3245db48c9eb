// GLSL text to a linked program.
#pragma once

#include "base/buffer.h"
#include "gpu/gl.h"

// One shader's text, in parts that are read one after another.
typedef struct {
    const char *const *parts;
    size_t count;
} GlslText;

// What the driver said of each step that failed, in full. The caller releases them.
typedef struct {
    Buffer vertex;
    Buffer fragment;
    Buffer link;
} LinkLogs;

// `program` comes from glCreateProgram(). It is linked only if both shaders compile.
bool link_program(const Gl *gl, GLuint program, GlslText vertex, GlslText fragment, LinkLogs *logs);
void link_logs_release(LinkLogs *logs);
