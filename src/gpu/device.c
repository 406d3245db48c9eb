#include "gpu/device.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

#include "gpu/gl.h"

enum { MAX_DEVICES = 64 };

struct Device {
    Egl egl;
    Gl gl;
    EGLDisplay display;
    EGLContext context;
    char driver[512];
};

typedef struct {
    EGLDeviceEXT handles[MAX_DEVICES];
    size_t count;
} DeviceList;

static DeviceList list_devices(const Egl *egl) {
    DeviceList list = {0};
    EGLint count = 0;
    if (egl->QueryDevicesEXT && egl->QueryDevicesEXT(MAX_DEVICES, list.handles, &count)) {
        list.count = (size_t)count;
    }
    return list;
}

static bool is_software(const Egl *egl, EGLDeviceEXT handle) {
    return extension_is_listed(egl->QueryDeviceStringEXT(handle, EGL_EXTENSIONS),
                               "EGL_MESA_device_software");
}

// The display is not terminated: it is shared by the whole process, and unloading its driver takes
// time and leaks what the driver kept in globals.
static void close_context(Device *device) {
    const Egl *const egl = &device->egl;
    if (device->context != EGL_NO_CONTEXT) {
        egl->MakeCurrent(device->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        egl->DestroyContext(device->display, device->context);
    }
    device->context = EGL_NO_CONTEXT;
    device->display = EGL_NO_DISPLAY;
}

static bool create_context(Device *device, Error *error) {
    const Egl *const egl = &device->egl;
    if (device->display == EGL_NO_DISPLAY || !egl->Initialize(device->display, NULL, NULL)) {
        return FAIL(error, "EGL could not start its driver (error 0x%04x)", egl->GetError());
    }
    const char *const extensions = egl->QueryString(device->display, EGL_EXTENSIONS);
    if (!extension_is_listed(extensions, "EGL_KHR_surfaceless_context")) {
        return FAIL(error, "the driver cannot draw without a surface");
    }
    const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_SURFACE_TYPE, 0,
                             EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    if (!egl->ChooseConfig(device->display, wanted, &config, 1, &count) || count == 0) {
        return FAIL(error, "the driver does not offer OpenGL ES 3");
    }
    // OpenGL ES is the API that each thread starts with.
    const EGLint plain[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    const EGLint robust[] = {EGL_CONTEXT_MAJOR_VERSION, 3,
                             EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                             EGL_LOSE_CONTEXT_ON_RESET_EXT, EGL_NONE};
    if (extension_is_listed(extensions, "EGL_EXT_create_context_robustness")) {
        device->context = egl->CreateContext(device->display, config, EGL_NO_CONTEXT, robust);
    }
    if (device->context == EGL_NO_CONTEXT) {
        device->context = egl->CreateContext(device->display, config, EGL_NO_CONTEXT, plain);
    }
    return device->context != EGL_NO_CONTEXT ||
           FAIL(error, "the driver gave no OpenGL ES 3 context (error 0x%04x)", egl->GetError());
}

static bool make_current(const Device *device, Error *error) {
    const Egl *const egl = &device->egl;
    return egl->MakeCurrent(device->display, EGL_NO_SURFACE, EGL_NO_SURFACE, device->context) ||
           FAIL(error, "the context cannot be used (error 0x%04x)", egl->GetError());
}

static bool name_driver(Device *device, Error *error) {
    const GLubyte *const renderer = device->gl.GetString(GL_RENDERER);
    const GLubyte *const version = device->gl.GetString(GL_VERSION);
    if (!renderer || !version) {
        return FAIL(error, "the driver does not give its name");
    }
    (void)snprintf(device->driver, sizeof device->driver, "%s, %s", renderer, version);
    return true;
}

// Leaves the context current, and so proven to work.
static bool open_display(Device *device, EGLDisplay display, Error *error) {
    device->display = display;
    if (create_context(device, error) && make_current(device, error) &&
        gl_load(&device->gl, &device->egl, error) && name_driver(device, error)) {
        return true;
    }
    close_context(device);
    return false;
}

static bool open_listed(Device *device, EGLDeviceEXT handle, Error *error) {
    return open_display(
        device, device->egl.GetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, handle, NULL), error);
}

// For a driver that lists no device that works. Some, such as ARM's for Mali, have no platform for
// windowless work either, but their default display needs no window.
static bool open_default(Device *device, Error *error) {
    const Egl *const egl = &device->egl;
    if (egl->has_surfaceless_platform) {
        return open_display(
            device,
            egl->GetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL),
            error);
    }
    return egl->GetDisplay && open_display(device, egl->GetDisplay(EGL_DEFAULT_DISPLAY), error);
}

static bool open_first(Device *device, const DeviceList *list, bool software, Error *error) {
    for (size_t i = 0; i < list->count; i++) {
        if (is_software(&device->egl, list->handles[i]) == software &&
            open_listed(device, list->handles[i], error)) {
            return true;
        }
    }
    return false;
}

static bool add_remedy(Error *error) {
    return FAIL(error,
                "no usable OpenGL ES 3: %s\n"
                "Install Mesa's EGL and its software driver:\n"
                "  Debian, Ubuntu  apt install libegl1 libegl-mesa0 libgl1-mesa-dri\n"
                "  Fedora          dnf install mesa-libEGL mesa-dri-drivers\n"
                "  Arch            pacman -S mesa\n"
                "  Alpine          apk add mesa-egl mesa-dri-gallium",
                error->message);
}

static bool open_choice(Device *device, DeviceChoice choice, Error *error) {
    if (!egl_load(&device->egl, error)) {
        return add_remedy(error);
    }
    const DeviceList list = list_devices(&device->egl);
    if (choice.rule == DEVICE_NUMBERED && choice.number < list.count) {
        return open_listed(device, list.handles[choice.number], error) || add_remedy(error);
    }
    if (choice.rule == DEVICE_NUMBERED && list.count > 0) {
        return FAIL(error, "there is no device %zu; --devices lists the %zu that EGL has",
                    choice.number, list.count);
    }
    error_format(error, "EGL lists no %sdevice", choice.rule == DEVICE_SOFTWARE ? "software " : "");
    const bool any = choice.rule == DEVICE_BEST;
    return (any && open_first(device, &list, false, error)) ||
           open_first(device, &list, true, error) || (any && open_default(device, error)) ||
           add_remedy(error);
}

static bool take_own_working_folder(void) {
    return unshare(CLONE_FS) == 0;
}

bool device_can_start_in_background(void) {
    return take_own_working_folder();
}

Device *device_create(DeviceChoice choice, Error *error) {
    (void)take_own_working_folder();
    Device *const device = calloc(1, sizeof *device);
    if (!device) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    if (!open_choice(device, choice, error)) {
        device_destroy(device);
        return NULL;
    }
    device->egl.ReleaseThread(); // and with it the context, for another thread to take
    return device;
}

bool device_activate(Device *device, Error *error) {
    return make_current(device, error) || add_remedy(error);
}

void device_destroy(Device *device) {
    if (!device) {
        return;
    }
    close_context(device);
    if (device->egl.ReleaseThread) {
        device->egl.ReleaseThread();
    }
    free(device);
}

const char *device_driver(const Device *device) {
    return device->driver;
}

const Gl *device_gl(const Device *device) {
    return &device->gl;
}

bool device_list(Buffer *text, Error *error) {
    Device device = {0};
    if (!egl_load(&device.egl, error)) {
        return add_remedy(error);
    }
    const DeviceList list = list_devices(&device.egl);
    bool any_works = false;
    error_format(error, "EGL lists no device");
    for (size_t i = 0; i < list.count; i++) {
        const bool works = open_listed(&device, list.handles[i], error);
        buffer_printf(text, "%zu  %s  %s%s\n", i,
                      is_software(&device.egl, list.handles[i]) ? "software" : "hardware",
                      works ? "" : "unusable: ", works ? device.driver : error->message);
        close_context(&device);
        any_works = any_works || works;
    }
    if (!any_works && open_default(&device, error)) {
        buffer_printf(text, "-  default   %s\n", device.driver);
        close_context(&device);
        any_works = true;
    }
    return any_works || add_remedy(error);
}
