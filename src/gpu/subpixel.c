#include "gpu/subpixel.h"

#include "gpu/link.h"

enum { LEAST_BITS = 4, MOST_BITS = 8, TRIALS = MOST_BITS - LEAST_BITS };

// Into a framebuffer of 4 by 1, pixel i gets a sliver that covers its centre only if the
// rasteriser keeps 5 + i bits. With fewer, the sliver's height rounds to nothing.
static const char *const SLIVERS =
    "#version 300 es\n"
    "void main() {\n"
    "    int pixel = gl_VertexID / 3, corner = gl_VertexID % 3;\n"
    "    float y = float(corner - 1) * 0.75 / float(32 << pixel);\n"
    "    gl_Position = vec4(float(pixel + corner % 2) / 2.0 - 1.0, 2.0 * y, 0.0, 1.0);\n"
    "}\n";

static const char *const WHITE = "#version 300 es\n"
                                 "out lowp vec4 result;\n"
                                 "void main() { result = vec4(1.0); }\n";

static unsigned count_slivers(const Gl *gl, GLuint program) {
    Pixel pixels[TRIALS] = {0};
    gl->UseProgram(program);
    gl->Viewport(0, 0, TRIALS, 1);
    gl->Clear(GL_COLOR_BUFFER_BIT);
    gl->DrawArrays(GL_TRIANGLES, 0, 3 * TRIALS);
    gl->ReadPixels(0, 0, TRIALS, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    unsigned count = 0;
    while (count < TRIALS && pixels[count].r > 0) {
        count++;
    }
    return count;
}

// GL_SUBPIXEL_BITS is only a lower bound: softpipe and Zink say 4 and keep more.
bool subpixel_bits_find(Resources *resources, unsigned *bits, Error *error) {
    const Gl *const gl = resources->gl;
    GLint stated = 0;
    gl->GetIntegerv(GL_SUBPIXEL_BITS, &stated);
    *bits = MOST_BITS;
    if (stated >= MOST_BITS) {
        return true;
    }
    if (!resources_bind_target(resources, (Target){.width = TRIALS, .height = 1}, error)) {
        return false;
    }
    const GLuint program = gl->CreateProgram();
    LinkLogs logs = {0};
    if (link_program(gl, program, (GlslText){&SLIVERS, 1}, (GlslText){&WHITE, 1}, &logs)) {
        *bits = LEAST_BITS + count_slivers(gl, program);
    }
    link_logs_release(&logs);
    gl->DeleteProgram(program);
    return gl_check(gl, "measuring the rasteriser's precision", error);
}
