// What the benchmark's bare programs share. They check for GL errors once, at their end.
#pragma once

#include <stdbool.h>

#include <GLES3/gl3.h>

bool open_context(void);
void bind_framebuffer(int width, int height, bool with_depth);
GLuint use_program(const char *vertex_source, const char *fragment_source);
