// The OpenGL ES 3.0 functions that the program uses, as its context provides them.
#pragma once

#include <stddef.h>

#include <GLES3/gl3.h>

#include <GLES2/gl2ext.h>

#include "gpu/egl.h"

// clang-format off
#define EACH_GL_FUNCTION(X) \
    X(ActiveTexture) X(AttachShader) X(BindBuffer) X(BindFramebuffer) X(BindRenderbuffer) \
    X(BindSampler) X(BindTexture) X(BlendFunc) X(BufferData) X(CheckFramebufferStatus) X(Clear) \
    X(ClearBufferfv) X(ClearColor) X(ClientWaitSync) X(ColorMask) X(CompileShader) \
    X(CreateProgram) X(CreateShader) X(CullFace) X(DeleteBuffers) X(DeleteFramebuffers) \
    X(DeleteProgram) X(DeleteRenderbuffers) X(DeleteSamplers) X(DeleteShader) X(DeleteSync) \
    X(DeleteTextures) X(DepthFunc) X(DepthMask) X(Disable) X(DisableVertexAttribArray) \
    X(DrawArrays) X(DrawBuffers) X(DrawElements) X(Enable) X(EnableVertexAttribArray) \
    X(FenceSync) X(FramebufferRenderbuffer) X(FrontFace) X(GenBuffers) X(GenFramebuffers) \
    X(GenRenderbuffers) X(GenSamplers) X(GenTextures) X(GetError) X(GetInteger64v) \
    X(GetIntegerv) X(GetProgramInfoLog) X(GetProgramiv) X(GetShaderInfoLog) X(GetShaderiv) \
    X(GetString) X(GetUniformLocation) X(LineWidth) X(LinkProgram) X(PolygonOffset) \
    X(ReadBuffer) X(ReadPixels) X(RenderbufferStorage) X(SamplerParameteri) X(ShaderSource) \
    X(StencilFunc) X(StencilOp) X(TexParameteri) X(TexStorage2D) X(TexStorage3D) \
    X(TexSubImage2D) X(TexSubImage3D) X(Uniform1f) X(Uniform1fv) X(Uniform1i) X(Uniform1iv) \
    X(Uniform1ui) X(Uniform1uiv) X(Uniform2fv) X(Uniform2i) X(Uniform2iv) X(Uniform2uiv) \
    X(Uniform3fv) X(Uniform3iv) X(Uniform3uiv) X(Uniform4fv) X(Uniform4iv) X(Uniform4uiv) \
    X(UniformMatrix2fv) X(UniformMatrix2x3fv) X(UniformMatrix2x4fv) X(UniformMatrix3fv) \
    X(UniformMatrix3x2fv) X(UniformMatrix3x4fv) X(UniformMatrix4fv) X(UniformMatrix4x2fv) \
    X(UniformMatrix4x3fv) X(UseProgram) X(VertexAttribPointer) X(Viewport)
// clang-format on

// NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name takes none
#define GL_MEMBER(name) __typeof__(gl##name) *name;

typedef struct Gl {
    EACH_GL_FUNCTION(GL_MEMBER)
    PFNGLGETGRAPHICSRESETSTATUSEXTPROC GetGraphicsResetStatusEXT; // NULL if resets are not told
} Gl;

// The context must be current.
bool gl_load(Gl *gl, const Egl *egl, Error *error);

// Fails if any call since the last check has. `doing` completes "while ...".
bool gl_check(const Gl *gl, const char *doing, Error *error);

// Whether the GPU has been reset, after which all that the context draws is worthless. A driver
// says so only once.
bool gl_was_reset(const Gl *gl);

// The error for that, which gl_check() also gives for a lost context. Always false, like FAIL().
bool gl_fail_for_reset(Error *error);
bool gl_error_is_reset(const Error *error);

bool gl_has_extension(const Gl *gl, const char *name);
void gl_switch(const Gl *gl, GLenum capability, bool on);

// GL takes an offset into a buffer as a pointer.
static inline const void *gl_offset(size_t bytes) {
    return (const void *)bytes; // NOLINT(performance-no-int-to-ptr)
}
