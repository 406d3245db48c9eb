// OBJ, glTF, GLB, PLY and STL files as plain arrays, with node transforms applied.
#pragma once

#include "base/array.h"
#include "base/buffer.h"
#include "base/error.h"
#include "base/hash.h"
#include "model/vertex.h"

typedef Vertex ModelVertex;
typedef Primitive ModelPrimitive;

typedef enum { MODEL_WRAP_AUTO, MODEL_WRAP_REPEAT, MODEL_WRAP_CLAMP, MODEL_WRAP_MIRROR } ModelWrap;

// A picture as the file stores it, not yet decoded.
typedef struct {
    char *name; // for messages: a path, or which embedded picture it is
    Buffer content;
} ModelImage;

typedef enum { MODEL_MIPMAP_LINEAR, MODEL_MIPMAP_NEAREST, MODEL_MIPMAP_NONE } ModelMipmap;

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

// The base colour is not here: it is multiplied into the vertices' colours.
typedef struct {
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

typedef struct {
    ModelMaterial material;
    ModelPrimitive primitive; // also the number of indices that one takes
    ARRAY(ModelVertex) vertices;
    ARRAY(uint32_t) indices; // triangles wind counter-clockwise, under mirroring nodes too
    bool has_uvs;

    bool textured;
    size_t picture;    // index into the model's pictures
    ModelWrap wrap[2]; // along u and v
    bool nearest;      // the file asks for no smoothing

    // 0: alpha blends. Above 0: alpha below this drops the fragment, and the rest is opaque.
    float alpha_cutoff;
    bool ignores_alpha; // the material is opaque whatever its picture's alpha says
} ModelPart;

typedef struct {
    ARRAY(ModelPart) parts; // none is empty; opaque ones come first
    union {
        ARRAY(ModelImage) images;
        ARRAY(ModelImage) pictures;
    };
    ARRAY(char *) warnings; // about what is not drawn; each reads on from "the model 'NAME' "
    double origin[3];       // add it to a position, or to the box, for the file's own coordinates
    ARRAY(char *) files; // every file that was read, the model's own first
    Hash content;        // of those files' bytes
    float low[3];        // the bounding box
    float high[3];
} Model;

// Whether the name's extension is that of a model.
bool model_format_is_known(const char *path);

// NULL on failure. The error gives the cause, and names a file only if it is not `path`.
Model *model_load(const char *path, size_t max_vertices, Error *error);
Model *model_load_without_pictures(const char *path, size_t max_vertices, Error *error);
void model_destroy(Model *model);
