#include "gpu/window.h"

WindowUniforms window_uniforms_locate(const Gl *gl, GLuint program) {
    return (WindowUniforms){
        .scale = gl->GetUniformLocation(program, "render_window_scale"),
        .offset = gl->GetUniformLocation(program, "render_window_offset"),
        .half_size = gl->GetUniformLocation(program, "render_half_size"),
        .grid_step = gl->GetUniformLocation(program, "render_grid_step"),
    };
}

void window_uniforms_set(const Gl *gl, const WindowUniforms *uniforms, const Window *window) {
    gl->Uniform2fv(uniforms->scale, 1, window->scale);
    gl->Uniform2fv(uniforms->offset, 1, window->offset);
    gl->Uniform2fv(uniforms->half_size, 1, window->half_size);
    gl->Uniform1f(uniforms->grid_step, window->grid_step);
}
