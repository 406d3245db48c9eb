// An OpenGL ES 3 context with no window.
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef enum { DEVICE_BEST, DEVICE_SOFTWARE, DEVICE_NUMBERED } DeviceRule;

typedef struct {
    DeviceRule rule;
    size_t number;
} DeviceChoice;

typedef struct Device Device;
typedef struct Gl Gl;

// ANGLE changes the working folder while it starts, so device_create() first gives its thread a
// folder of its own. This is false where a sandbox forbids that: no other thread may then use a
// relative path until device_create() returns.
bool device_can_start_in_background(void);

// Starts the driver, which is slow. An error says what to install.
Device *device_create(DeviceChoice choice, Error *error);

// Binds the context to this thread, which is then the only one to use it and to destroy it.
bool device_activate(Device *device, Error *error);
void device_destroy(Device *device);

// The driver's GL_RENDERER and GL_VERSION.
const char *device_driver(const Device *device);
const Gl *device_gl(const Device *device);

// Appends a line for each device. Fails if none of them works.
bool device_list(Buffer *text, Error *error);
