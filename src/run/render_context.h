// What the scenes that one process draws have in common: a thread, loaded assets and a GL context.
#pragma once

#include "base/workers.h"
#include "gpu/renderer.h"
#include "run/listener.h"

typedef struct {
    const RunSpec *spec;
    const RunListener *listener;
    Workers *workers; // one thread, which starts the driver and then writes frames
    Assets *assets;

    Job starting; // the driver
    bool has_started;
    Device *device;
    Renderer *renderer;
    Error failure; // why there is no renderer
} RenderContext;

// If the run draws, the driver starts on another thread while this one reads the first scene.
// `context` must then stay where it is.
void render_context_open(RenderContext *context, const RunSpec *spec, const RunListener *listener,
                         Assets *assets);
void render_context_close(RenderContext *context);

// Waits for the driver. NULL if there is none.
Renderer *render_context_renderer(RenderContext *context);

// Whether the GPU was reset, after which this context can draw nothing more.
bool render_context_is_lost(const RenderContext *context);

// Lets go of the assets that have not been used for a while. No Stage may be alive.
void render_context_end_frame(RenderContext *context);
