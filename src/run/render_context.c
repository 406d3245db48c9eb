#include "run/render_context.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"

// A large block asks for huge pages, and the thread's heap keeps them when it is freed, given the
// thresholds that main() sets. A driver's many small allocations then take a few page faults
// instead of thousands, which saves a sixth of one picture's time.
static void prepare_heap(void) {
    enum { HEAP_BYTES = 12 << 20 };
    free(memory_allocate(HEAP_BYTES, 1));
}

// EGL does not say why a driver failed to load.
static bool has_room_for_a_driver(void) {
    enum { DRIVER_BYTES = 256 << 20 };
    void *const room = memory_allocate(DRIVER_BYTES, 1);
    const bool found = room != NULL;
    free(room);
    return found;
}

static void start_driver(void *argument) {
    RenderContext *const context = argument;
    prepare_heap();
    context->device = device_create(context->spec->device, &context->failure);
    if (!context->device && !has_room_for_a_driver()) {
        error_format(&context->failure, "the GL driver could not start: out of memory");
    }
}

void render_context_open(RenderContext *context, const RunSpec *spec, const RunListener *listener,
                         Assets *assets) {
    *context = (RenderContext){
        .spec = spec, .listener = listener, .assets = assets, .starting = {start_driver, context}};
    if (spec->mode == RUN_DRAW) {
        const bool in_background = device_can_start_in_background();
        context->workers = workers_create(1);
        workers_submit(in_background ? context->workers : NULL, &context->starting);
        prepare_heap();
    }
}

void render_context_close(RenderContext *context) {
    workers_destroy(context->workers);
    renderer_destroy(context->renderer);
    device_destroy(context->device);
}

Renderer *render_context_renderer(RenderContext *context) {
    assert(context->spec->mode == RUN_DRAW);
    if (!context->has_started) {
        context->has_started = true;
        workers_wait(context->workers, &context->starting);
        if (context->device && device_activate(context->device, &context->failure)) {
            context->renderer = renderer_create(context->device, &context->failure);
        }
        context->listener->driver(context->listener->context,
                                  context->renderer ? device_driver(context->device) : NULL,
                                  context->renderer ? NULL : context->failure.message);
    }
    return context->renderer;
}

bool render_context_is_lost(const RenderContext *context) {
    return context->renderer && renderer_is_lost(context->renderer);
}

void render_context_end_frame(RenderContext *context) {
    assets_end_frame(context->assets);
    if (context->renderer) {
        renderer_end_frame(context->renderer);
    }
}
