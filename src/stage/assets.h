// Textures, models and meshes, each made once and kept for as long as frames go on using it.
// What a function returns is good until assets_end_frame().
#pragma once

#include "base/cache.h"
#include "scene/scene.h"
#include "stage/videos.h"

// Draws the scene that a texture of `outer` names. That takes GL, so the engine supplies it.
typedef struct {
    bool (*draw)(void *context, const Scene *outer, const Texture *texture, LiveImage *picture,
                 Error *error);
    void *context;
} SceneDrawer;

typedef struct {
    Cache pictures;
    Cache models;
    Cache meshes;
    Cache occluders;
    Cache videos;
    Cache programs; // users' shaders
    SceneDrawer scene_drawer;
} Assets;

void assets_init(Assets *assets);
void assets_release(Assets *assets);
void assets_end_frame(Assets *assets);

// An empty cache with the bounds that assets have, for their copies on the GPU too.
Cache assets_cache(void (*destroy)(void *value, void *context), void *context);
