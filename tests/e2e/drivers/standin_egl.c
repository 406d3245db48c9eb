// Stands in for libEGL.so.1. It passes every call to the library that STANDIN_REAL names, and adds
// the one fault of other drivers that STANDIN_FAULT names:
//
//     chdir            it works in another folder for a while as it starts, as ANGLE does
//     default-display  it has no platforms and no devices, as ARM's driver for Mali
//     no-memory        it has none for a texture that is FATAL_WIDTH wide
//     reset            such a texture resets the GPU, which it reports once
//     context-lost     the same, but it is reported as an error
//     small-limits     framebuffers are at most SMALL_SIDE a side
//     coarse           it keeps 4 bits below the pixel, as SwiftShader does
#include <dlfcn.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>

#include <GLES2/gl2ext.h>

enum { FATAL_WIDTH = 13, SMALL_SIDE = 64, MOST_PARTS = 64 };

#define REAL(name) ((__typeof__(&(name)))dlsym(dlopen(getenv("STANDIN_REAL"), RTLD_LAZY), #name))
#define REAL_GL(name) ((__typeof__(&(name)))REAL(eglGetProcAddress)(#name))

typedef struct {
    GLenum error; // these two are kept until they are asked for
    GLenum reset_status;
    bool is_lost;
} ContextState;

static ContextState *context_state(void) {
    static ContextState state;
    return &state;
}

static bool has_fault(const char *name) {
    const char *const fault = getenv("STANDIN_FAULT");
    return fault && strcmp(fault, name) == 0;
}

static GLenum take(GLenum *kept) {
    const GLenum value = *kept;
    *kept = GL_NO_ERROR;
    return value;
}

static void tex_storage(GLenum target, GLsizei levels, GLenum format, GLsizei width,
                        GLsizei height) {
    if (width == FATAL_WIDTH && has_fault("no-memory")) {
        context_state()->error = GL_OUT_OF_MEMORY;
        return;
    }
    if (width == FATAL_WIDTH && has_fault("reset")) {
        *context_state() = (ContextState){GL_NO_ERROR, GL_GUILTY_CONTEXT_RESET_EXT, true};
    }
    if (width == FATAL_WIDTH && has_fault("context-lost")) {
        *context_state() = (ContextState){GL_CONTEXT_LOST_KHR, GL_NO_ERROR, true};
    }
    REAL_GL(glTexStorage2D)(target, levels, format, width, height);
}

static GLenum get_error(void) {
    const GLenum kept = take(&context_state()->error);
    return kept != GL_NO_ERROR ? kept : REAL_GL(glGetError)();
}

static GLenum get_reset_status(void) {
    return take(&context_state()->reset_status);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels) {
    if (context_state()->is_lost) {
        memset(pixels, 0, (size_t)width * (size_t)height * 4);
    } else {
        REAL_GL(glReadPixels)(x, y, width, height, format, type, pixels);
    }
}

static void get_integer(GLenum name, GLint *values) {
    REAL_GL(glGetIntegerv)(name, values);
    if (name == GL_MAX_RENDERBUFFER_SIZE && has_fault("small-limits")) {
        values[0] = SMALL_SIDE;
    }
    if (name == GL_SUBPIXEL_BITS && has_fault("coarse")) {
        values[0] = 4;
    }
}

// A coarse rasteriser is a vertex shader that ends by rounding its position.
static void shader_source(GLuint shader, GLsizei count, const GLchar *const *parts,
                          const GLint *lengths) {
    GLint type = 0;
    REAL_GL(glGetShaderiv)(shader, GL_SHADER_TYPE, &type);
    if (!has_fault("coarse") || type != GL_VERTEX_SHADER || count + 2 > MOST_PARTS) {
        REAL_GL(glShaderSource)(shader, count, parts, lengths);
        return;
    }
    const GLchar *all[MOST_PARTS] = {"#version 300 es\n#define main exact_main\n//"};
    memcpy(all + 1, parts, (size_t)count * sizeof *parts);
    all[count + 1] = "\n#undef main\n"
                     "uniform vec2 grid;\n"
                     "void main() {\n"
                     "    exact_main();\n"
                     "    vec2 at = round(gl_Position.xy / gl_Position.w * grid) / grid;\n"
                     "    gl_Position.xy = at * gl_Position.w;\n"
                     "}\n";
    REAL_GL(glShaderSource)(shader, count + 2, all, NULL);
}

static void set_grid(void) {
    GLint program = 0;
    GLint viewport[4] = {0};
    get_integer(GL_CURRENT_PROGRAM, &program);
    get_integer(GL_VIEWPORT, viewport);
    const GLint grid = REAL_GL(glGetUniformLocation)((GLuint)program, "grid");
    REAL_GL(glUniform2f)(grid, (GLfloat)viewport[2] * 8, (GLfloat)viewport[3] * 8);
}

static void draw_arrays(GLenum mode, GLint first, GLsizei count) {
    set_grid();
    REAL_GL(glDrawArrays)(mode, first, count);
}

static void draw_elements(GLenum mode, GLsizei count, GLenum type, const void *indices) {
    set_grid();
    REAL_GL(glDrawElements)(mode, count, type, indices);
}

typedef void Function(void);

Function *eglGetProcAddress(const char *procname) {
    static const struct {
        const char *name;
        Function *function;
    } own[] = {
        {"glDrawArrays", (Function *)draw_arrays},
        {"glDrawElements", (Function *)draw_elements},
        {"glGetError", (Function *)get_error},
        {"glGetGraphicsResetStatusEXT", (Function *)get_reset_status},
        {"glGetIntegerv", (Function *)get_integer},
        {"glReadPixels", (Function *)read_pixels},
        {"glShaderSource", (Function *)shader_source},
        {"glTexStorage2D", (Function *)tex_storage},
    };
    for (size_t i = 0; i < sizeof own / sizeof own[0]; i++) {
        if (strcmp(procname, own[i].name) == 0) {
            return own[i].function;
        }
    }
    return REAL(eglGetProcAddress)(procname);
}

EGLint eglGetError(void) {
    return REAL(eglGetError)();
}

const char *eglQueryString(EGLDisplay dpy, EGLint name) {
    return dpy == EGL_NO_DISPLAY && has_fault("default-display") ? NULL
                                                                 : REAL(eglQueryString)(dpy, name);
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType display_id) {
    return REAL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, display_id, NULL);
}

EGLBoolean eglInitialize(EGLDisplay dpy, EGLint *major, EGLint *minor) {
    if (has_fault("chdir")) {
        const int before = open(".", O_RDONLY | O_CLOEXEC);
        if (chdir("/") != 0 || usleep(400000) != 0 || fchdir(before) != 0) {
            perror("the stand-in could not change its folder");
        }
        close(before);
    }
    return REAL(eglInitialize)(dpy, major, minor);
}

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config) {
    return REAL(eglChooseConfig)(dpy, attrib_list, configs, config_size, num_config);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list) {
    *context_state() = (ContextState){0};
    return REAL(eglCreateContext)(dpy, config, share_context, attrib_list);
}

EGLBoolean eglDestroyContext(EGLDisplay dpy, EGLContext ctx) {
    return REAL(eglDestroyContext)(dpy, ctx);
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx) {
    return REAL(eglMakeCurrent)(dpy, draw, read, ctx);
}

EGLBoolean eglReleaseThread(void) {
    return REAL(eglReleaseThread)();
}
