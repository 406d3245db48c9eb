// Textures, models and meshes, each made once and kept for as long as frames go on using it.
// What a function returns is good until assets_end_frame().
#pragma once

#include "base/cache.h"
#include "image/image.h"
#include "scene/scene.h"

// An image that changes from frame to frame. It belongs to whatever made it.
typedef struct {
    const Image *image;
    Hash pixels;
    Hash content; // both as in TextureImage
    Hash shaders;
} LiveImage;

// Draws the scene that a texture of `outer` names. That takes GL, so the engine supplies it.
typedef struct {
    bool (*draw)(void *context, const Scene *outer, const Texture *texture, LiveImage *picture,
                 Error *error);
    void *context;
} SceneDrawer;

typedef enum {
    ASSET_TEXTURE,
    ASSET_VIDEO,
    ASSET_MODEL,
    ASSET_MESH,
    ASSET_OCCLUDERS,
    ASSET_PROGRAM, // a user's shader
    ASSET_KIND_COUNT,
} AssetKind;

typedef struct {
    Cache caches[ASSET_KIND_COUNT];
    SceneDrawer scene_drawer;
} Assets;

typedef void Destructor(void *value, void *context);

void assets_init(Assets *assets);
void assets_release(Assets *assets);
void assets_end_frame(Assets *assets);

// As cache_get() and cache_put(). All the values of a kind have the same `destroy`.
void *assets_get(Assets *assets, AssetKind kind, Hash key);
bool assets_put(Assets *assets, AssetKind kind, Hash key, void *value, size_t bytes,
                Destructor *destroy);

// An empty cache with the bounds that assets have, for their copies on the GPU too.
Cache assets_cache(Destructor *destroy, void *context);
