// The least that a program can do to draw the benchmark's scene: a context, one textured and
// projected draw a frame, and a read-back. It reads and writes no file, and cleans nothing up.
//
//     floor WIDTH HEIGHT FRAMES [dump]      "dump" writes the last frame's RGBA, bottom row first
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cglm/struct.h>

#include "bare_gl.h"

enum { CHECKER_SIDE = 8, SLIDE_SIDE = 256 };

static const char VERTEX_SHADER[] =
    "#version 300 es\n"
    "uniform mat4 camera, projector;\n"
    "out vec2 uv;\n"
    "out vec4 thrown;\n"
    "void main() {\n"
    "    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
    "    vec4 place = vec4(uv.x * 20.0 - 10.0, 0.0, uv.y * 20.0 - 10.0, 1.0);\n"
    "    thrown = projector * place;\n"
    "    gl_Position = camera * place;\n"
    "}\n";

static const char FRAGMENT_SHADER[] =
    "#version 300 es\n"
    "precision highp float;\n"
    "uniform sampler2D checker, slide;\n"
    "in vec2 uv;\n"
    "in vec4 thrown;\n"
    "out vec4 result;\n"
    "void main() {\n"
    "    vec3 at = thrown.xyz / thrown.w;\n"
    "    bool lands = thrown.w > 0.0 && all(lessThanEqual(abs(at), vec3(1.0)));\n"
    "    result = mix(texture(checker, uv) * vec4(0.5, 0.5, 1.0, 1.0),\n"
    "                 texture(slide, at.xy * vec2(0.5, -0.5) + 0.5), float(lands));\n"
    "}\n";

// Halves `pixels` in place for each level, which is quicker than the driver's glGenerateMipmap().
static void upload(GLenum unit, uint8_t *pixels, size_t side, bool smooth) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glActiveTexture(unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    smooth ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    for (GLint level = 0; side > 0; level++, side /= 2) {
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, (GLsizei)side, (GLsizei)side, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, pixels);
        const size_t row = 4 * side;
        for (size_t i = 0; side > 1 && i < side * side; i++) {
            const size_t column = i % (row / 2);
            const uint8_t *const from =
                pixels + i / (row / 2) * 2 * row + column / 4 * 8 + column % 4;
            pixels[i] = (uint8_t)((from[0] + from[4] + from[row] + from[row + 4] + 2) / 4);
        }
    }
}

// bench/workloads.py paints the same slide.
static void upload_textures(uint8_t *scratch) {
    for (size_t i = 0; i < (size_t)4 * CHECKER_SIDE * CHECKER_SIDE; i++) {
        const bool light = (i / 4 + i / 4 / CHECKER_SIDE) % 2 == 0;
        scratch[i] = light || i % 4 == 3 ? 0xff : 0xcc;
    }
    upload(GL_TEXTURE0, scratch, CHECKER_SIDE, false);
    for (size_t y = 0; y < SLIDE_SIDE; y++) {
        for (size_t x = 0; x < SLIDE_SIDE; x++) {
            uint8_t *const pixel = scratch + 4 * (y * SLIDE_SIDE + x);
            pixel[0] = (uint8_t)x;
            pixel[1] = (uint8_t)y;
            pixel[2] = (x / 32 + y / 32) % 2 == 0 ? 0x20 : 0xe0;
            pixel[3] = 0xff;
        }
    }
    upload(GL_TEXTURE1, scratch, SLIDE_SIDE, true);
}

static void set_lens(GLuint program, const char *name, vec3s position, vec3s target, float fov,
                     float aspect, float far) {
    const mat4s matrix = glms_mat4_mul(glms_perspective(glm_rad(fov), aspect, 0.1F, far),
                                       glms_lookat(position, target, GLMS_YUP));
    glUniformMatrix4fv(glGetUniformLocation(program, name), 1, GL_FALSE, matrix.raw[0]);
}

static bool draw(int width, int height, long frames, uint8_t *pixels) {
    bind_framebuffer(width, height, true);
    const GLuint program = use_program(VERTEX_SHADER, FRAGMENT_SHADER);
    glUniform1i(glGetUniformLocation(program, "slide"), 1);
    upload_textures(pixels);
    glEnable(GL_DEPTH_TEST);
    glClearColor(0, 0, 0, 1);
    set_lens(program, "camera", (vec3s){{2.75F, 5, 7}}, GLMS_VEC3_ZERO, 60,
             (float)width / (float)height, 1000);
    for (long frame = 0; frame < frames; frame++) {
        set_lens(program, "projector", (vec3s){{2.5F - (float)frame / 100, 4.8F, 4.3F}},
                 (vec3s){{0.5F, 0, 1.5F}}, 45, 1, 200);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    }
    return glGetError() == GL_NO_ERROR;
}

int main(int count, char **arguments) {
    const int width = count > 3 ? (int)strtol(arguments[1], NULL, 10) : 0;
    const int height = count > 3 ? (int)strtol(arguments[2], NULL, 10) : 0;
    if (width < SLIDE_SIDE || height < SLIDE_SIDE) {
        (void)fputs("usage: floor WIDTH HEIGHT FRAMES [dump], with sides of at least 256\n",
                    stderr);
        return 2;
    }
    const size_t size = 4 * (size_t)width * (size_t)height;
    uint8_t *const pixels = malloc(size);
    const bool done = pixels && open_context() &&
                      draw(width, height, strtol(arguments[3], NULL, 10), pixels) &&
                      (count == 4 || fwrite(pixels, size, 1, stdout) == 1);
    free(pixels);
    return done ? 0 : 1;
}
