// The least that a program can do to play heavy.frag: a draw and a read-back for each frame.
//
//     shader_floor FRAMES [dump]      "dump" writes the last frame's RGBA, bottom row first
#include <stdio.h>
#include <stdlib.h>

#include "bare_gl.h"
#include "heavy_shader.h"

enum { WIDTH = 1280, HEIGHT = 720, FPS = 30 };

static const char VERTEX_SHADER[] =
    "#version 300 es\n"
    "void main() {\n"
    "    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0, 0.0, 1.0);\n"
    "}\n";

static bool draw(long frames, void *pixels) {
    bind_framebuffer(WIDTH, HEIGHT, false);
    const GLuint program = use_program(VERTEX_SHADER, (const char *)heavy_frag);
    glUniform2f(glGetUniformLocation(program, "u_resolution"), WIDTH, HEIGHT);
    for (long frame = 0; frame < frames; frame++) {
        glUniform1f(glGetUniformLocation(program, "u_time"), (float)frame / FPS);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    }
    return glGetError() == GL_NO_ERROR;
}

int main(int count, char **arguments) {
    if (count < 2) {
        (void)fputs("usage: shader_floor FRAMES [dump]\n", stderr);
        return 2;
    }
    const size_t size = (size_t)4 * WIDTH * HEIGHT;
    void *const pixels = malloc(size);
    const bool done = pixels && open_context() && draw(strtol(arguments[1], NULL, 10), pixels) &&
                      (count == 2 || fwrite(pixels, size, 1, stdout) == 1);
    free(pixels);
    return done ? 0 : 1;
}
