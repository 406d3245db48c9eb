// The images of textures, from files, patterns, videos, other scenes and models, ready to upload.
#pragma once

#include "image/mipmap.h"
#include "model/model.h"
#include "scene/scene.h"
#include "stage/assets.h"

typedef struct {
    Mipmap mipmap;
    bool clear;   // alpha is 0 throughout
    Hash key;     // identifies the pixels, for caches
    Hash content; // of the files that it was made from; zero for a pattern or a model's map
    Hash shaders; // of the shader files of the scene that drew it, if there are any
} TextureImage;

// Each returns NULL on failure. The error gives the cause, without the texture's file name.

// `scene` gives the frame and its time.
const TextureImage *texture_image_load(Assets *assets, const Scene *scene, const Texture *texture,
                                       AlphaForm alpha, Error *error);

// The colour map with the alpha map merged in; the material uses at least one of the two.
const TextureImage *texture_image_of_color_map(Assets *assets, const Model *model,
                                               const ModelMaterial *material, AlphaForm alpha,
                                               Error *error);

// Opaque, whatever the file holds.
const TextureImage *texture_image_of_emissive_map(Assets *assets, const Model *model,
                                                  const ModelMaterial *material, Error *error);
