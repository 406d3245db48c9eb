#include "gpu/gl.h"

#include <stddef.h>
#include <string.h>

// A context has a flag for each kind of error; a lost one may never run out of them.
enum { MOST_ERROR_FLAGS = 16 };

static const char RESET_MESSAGE[] = "the GPU was reset while drawing; try --device software";

typedef void Function(void);

static Function *find(const Egl *egl, const char *name, const char **missing) {
    Function *const function = egl->GetProcAddress(name);
    *missing = function ? *missing : name;
    return function;
}

#define LOAD(name) gl->name = (__typeof__(gl->name))find(egl, "gl" #name, &missing);

bool gl_load(Gl *gl, const Egl *egl, Error *error) {
    const char *missing = NULL;
    EACH_GL_FUNCTION(LOAD)
    gl->GetGraphicsResetStatusEXT = NULL;
    if (!missing && gl_has_extension(gl, "GL_EXT_robustness")) {
        LOAD(GetGraphicsResetStatusEXT)
    }
    return !missing || FAIL(error, "the driver lacks %s", missing);
}

bool gl_check(const Gl *gl, const char *doing, Error *error) {
    const GLenum first = gl->GetError();
    if (first == GL_NO_ERROR) {
        return true;
    }
    for (int flag = 0; flag < MOST_ERROR_FLAGS && gl->GetError() != GL_NO_ERROR; flag++) {
    }
    if (first == GL_OUT_OF_MEMORY) {
        return FAIL(error, "OpenGL ran out of memory while %s", doing);
    }
    if (first == GL_CONTEXT_LOST_KHR) {
        return gl_fail_for_reset(error);
    }
    return FAIL(error, "OpenGL error 0x%04x while %s", first, doing);
}

bool gl_was_reset(const Gl *gl) {
    return gl->GetGraphicsResetStatusEXT && gl->GetGraphicsResetStatusEXT() != GL_NO_ERROR;
}

bool gl_fail_for_reset(Error *error) {
    return FAIL(error, "%s", RESET_MESSAGE);
}

bool gl_error_is_reset(const Error *error) {
    return strcmp(error->message, RESET_MESSAGE) == 0;
}

bool gl_has_extension(const Gl *gl, const char *name) {
    return extension_is_listed((const char *)gl->GetString(GL_EXTENSIONS), name);
}

void gl_switch(const Gl *gl, GLenum capability, bool on) {
    (on ? gl->Enable : gl->Disable)(capability);
}
