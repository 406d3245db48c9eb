// A model file as plain arrays, at rest: node transforms, skins and morphs are already applied.
#pragma once

#include <stdint.h>

#include "base/arena.h"
#include "base/array.h"
#include "base/buffer.h"
#include "base/hash.h"
#include "model/vertex.h"

typedef enum { MODEL_WRAP_AUTO, MODEL_WRAP_REPEAT, MODEL_WRAP_CLAMP, MODEL_WRAP_MIRROR } ModelWrap;
typedef enum { MODEL_MIPMAP_LINEAR, MODEL_MIPMAP_NEAREST, MODEL_MIPMAP_NONE } ModelMipmap;

// An image as the file stores it, not yet decoded.
typedef struct {
    const char *name; // for messages: a path, or which embedded image it is
    Buffer content;
} ModelImage;

// A texture and its sampler. A zeroed sampler is trilinear.
typedef struct {
    bool used;
    size_t image;      // index into the model's images
    ModelWrap wrap[2]; // along u and v
    bool mag_nearest;
    bool min_nearest;
    ModelMipmap mipmap;
} ModelMap;

typedef enum {
    MODEL_ALPHA_BLEND,  // translucent wherever the vertices' or the maps' alpha is below 1
    MODEL_ALPHA_MASK,   // alpha below the cutoff drops the fragment, and the rest is opaque
    MODEL_ALPHA_OPAQUE, // the colour map's alpha does not count; the vertices' is 1
} ModelAlphaMode;

typedef struct {
    float base_color[4]; // white, and multiplied into the vertices, unless it is kept apart
    ModelMap color_map;
    ModelMap alpha_map;    // read at uv: its alpha, or its grey if it is opaque all over
    ModelMap emissive_map; // read at emissive_uv; sRGB
    float emissive[3];     // linear, and may pass 1; multiplies the emissive map
    ModelAlphaMode alpha_mode;
    float alpha_cutoff;
    bool linear_colors; // the vertices' rgb is turned to sRGB after it is interpolated
    bool unlit;
    bool one_sided; // back faces are culled
} ModelMaterial;

// What one draw call can take.
typedef struct {
    ModelMaterial material;
    Primitive primitive;
    ARRAY(Vertex) vertices;  // normals have length 1 or 0
    ARRAY(uint32_t) indices; // triangles wind counter-clockwise, under mirroring nodes too
    bool has_uvs;
} ModelPart;

typedef struct {
    ARRAY(ModelPart) parts; // in the file's order; none is empty
    ARRAY(ModelImage) images;
    ARRAY(const char *) warnings; // each reads on from "the model 'NAME' "
    ARRAY(const char *) files;    // its own, then all that it names, drawn or not; with repeats
    Hash content;                 // of those files' bytes
    double origin[3]; // positions count from here; zero unless the model lies far from it
    Arena strings;
} Model;

typedef struct {
    size_t max_vertices;
    bool skips_color_maps;  // for an object with a texture of its own: they need not even exist
    bool keeps_base_colors; // apart from the vertices' colours, for a user's shader
} ModelOptions;
