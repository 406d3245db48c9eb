// EGL, opened at run time, so that the program starts and can say what to install without it.
#pragma once

#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "base/error.h"

typedef struct {
    PFNEGLGETPROCADDRESSPROC GetProcAddress;
    PFNEGLGETERRORPROC GetError;
    PFNEGLQUERYSTRINGPROC QueryString;
    PFNEGLGETDISPLAYPROC GetDisplay; // NULL if the library lacks it
    PFNEGLINITIALIZEPROC Initialize;
    PFNEGLCHOOSECONFIGPROC ChooseConfig;
    PFNEGLCREATECONTEXTPROC CreateContext;
    PFNEGLDESTROYCONTEXTPROC DestroyContext;
    PFNEGLMAKECURRENTPROC MakeCurrent;
    PFNEGLRELEASETHREADPROC ReleaseThread;

    PFNEGLGETPLATFORMDISPLAYEXTPROC GetPlatformDisplayEXT; // NULL if there are no platforms
    PFNEGLQUERYDEVICESEXTPROC QueryDevicesEXT;             // NULL if devices cannot be listed
    PFNEGLQUERYDEVICESTRINGEXTPROC QueryDeviceStringEXT;
    bool has_surfaceless_platform;
} Egl;

// The library stays loaded: drivers do not expect to be unloaded.
bool egl_load(Egl *egl, Error *error);

// `list` is separated by spaces, and may be NULL.
bool extension_is_listed(const char *list, const char *name);
