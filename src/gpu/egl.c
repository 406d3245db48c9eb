#include "gpu/egl.h"

#include <string.h>

#include "base/library.h"

bool extension_is_listed(const char *list, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = list ? strstr(list, name) : NULL; at; at = strstr(at + length, name)) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

#define LOAD(name) library_function(library, "egl" #name, &egl->name)
#define LOAD_EXTENSION(name) (egl->name = (__typeof__(egl->name))egl->GetProcAddress("egl" #name))

bool egl_load(Egl *egl, Error *error) {
    *egl = (Egl){0};
    void *const library = dlopen("libEGL.so.1", RTLD_LAZY | RTLD_LOCAL);
    if (!library || !(LOAD(GetProcAddress) && LOAD(GetError) && LOAD(QueryString) &&
                      LOAD(Initialize) && LOAD(ChooseConfig) && LOAD(CreateContext) &&
                      LOAD(DestroyContext) && LOAD(MakeCurrent) && LOAD(ReleaseThread))) {
        return FAIL(error, "%s", dlerror());
    }
    (void)LOAD(GetDisplay);
    const char *const extensions = egl->QueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    if (!extension_is_listed(extensions, "EGL_EXT_platform_base") ||
        !LOAD_EXTENSION(GetPlatformDisplayEXT)) {
        return true;
    }
    egl->has_surfaceless_platform =
        extension_is_listed(extensions, "EGL_MESA_platform_surfaceless");
    const bool lists_devices = extension_is_listed(extensions, "EGL_EXT_device_base") ||
                               extension_is_listed(extensions, "EGL_EXT_device_enumeration");
    if (lists_devices && extension_is_listed(extensions, "EGL_EXT_platform_device") &&
        LOAD_EXTENSION(QueryDeviceStringEXT)) {
        LOAD_EXTENSION(QueryDevicesEXT);
    }
    return true;
}
