// Textures, decoded and ready for filtering.
#pragma once

#include "image/mipmap.h"
#include "model/model.h"
#include "scene/scene.h"
#include "stage/assets.h"

typedef struct {
    Mipmap mipmap;
    bool clear;   // alpha is 0 throughout
    Hash key;     // names the pixels, for caches
    Hash content; // of the file, or zero for a pattern
} TextureImage;

// NULL on failure.
const TextureImage *texture_image_of_texture(Assets *assets, const Texture *texture, Error *error);
const TextureImage *texture_image_of_model(Assets *assets, const Model *model,
                                           const ModelPart *part, Error *error);
