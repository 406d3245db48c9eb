#include "stage/assets.h"

#include <stdlib.h>

#include "glsl/program.h"
#include "stage/meshes.h"
#include "stage/occluders.h"
#include "stage/textures.h"

static void destroy_picture(void *value, void *context) {
    (void)context;
    mipmap_release(&((TextureImage *)value)->mipmap);
    free(value);
}

static void destroy_model(void *value, void *context) {
    (void)context;
    loaded_model_destroy(value);
}

static void destroy_mesh(void *value, void *context) {
    (void)context;
    mesh_release(value);
    free(value);
}

static void destroy_occluders(void *value, void *context) {
    (void)context;
    free(((Occluders *)value)->records.items);
    free(value);
}

static void destroy_program(void *value, void *context) {
    (void)context;
    glsl_program_destroy(value);
}

Cache assets_cache(void (*destroy)(void *value, void *context), void *context) {
    return (Cache){
        .destroy = destroy, .context = context, .max_idle_frames = 8, .max_idle_bytes = 64 << 20};
}

void assets_init(Assets *assets) {
    *assets = (Assets){
        .pictures = assets_cache(destroy_picture, NULL),
        .videos = assets_cache(videos_destroy_reader, NULL),
        .models = assets_cache(destroy_model, NULL),
        .meshes = assets_cache(destroy_mesh, NULL),
        .occluders = assets_cache(destroy_occluders, NULL),
        .programs = assets_cache(destroy_program, NULL),
    };
}

void assets_release(Assets *assets) {
    cache_release(&assets->pictures);
    cache_release(&assets->videos);
    cache_release(&assets->models);
    cache_release(&assets->meshes);
    cache_release(&assets->occluders);
    cache_release(&assets->programs);
}

void assets_end_frame(Assets *assets) {
    cache_end_frame(&assets->pictures);
    cache_end_frame(&assets->videos);
    cache_end_frame(&assets->models);
    cache_end_frame(&assets->meshes);
    cache_end_frame(&assets->occluders);
    cache_end_frame(&assets->programs);
}
