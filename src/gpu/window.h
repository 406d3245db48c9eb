// Where in the whole picture the viewport lies, as shaders/window.glsl needs to know it.
#pragma once

#include "gpu/gl.h"

typedef struct {
    // From the whole picture's normalised device coordinates to the viewport's. They also turn the
    // picture over, so that its rows are read back top first.
    float scale[2];
    float offset[2];
    float half_size[2]; // of the whole picture, in samples
    float grid_step;    // what the rasteriser rounds a vertex to, in samples
} Window;

typedef struct {
    GLint scale, offset, half_size, grid_step;
} WindowUniforms;

WindowUniforms window_uniforms_locate(const Gl *gl, GLuint program);

// The program must be in use.
void window_uniforms_set(const Gl *gl, const WindowUniforms *uniforms, const Window *window);
