// OBJ, glTF, GLB, PLY and STL files as plain arrays, with node transforms applied.
#pragma once

#include "base/array.h"
#include "base/buffer.h"
#include "base/error.h"
#include "base/hash.h"

typedef struct {
    float position[3];
    float normal[3]; // zero where the file gives none: the face's own is then used
    float uv[2];     // (0, 0) is the picture's top-left corner
    float color[4];  // the vertex's colour times the material's, straight alpha
} ModelVertex;

typedef enum { MODEL_POINTS = 1, MODEL_LINES = 2, MODEL_TRIANGLES = 3 } ModelPrimitive;

typedef enum { MODEL_WRAP_AUTO, MODEL_WRAP_REPEAT, MODEL_WRAP_CLAMP, MODEL_WRAP_MIRROR } ModelWrap;

// A picture as the file stores it, not yet decoded.
typedef struct {
    char *name; // for messages: a path, or which embedded picture it is
    Buffer content;
} ModelImage;

typedef struct {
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
    ARRAY(ModelImage) pictures;
    ARRAY(char *) files; // every file that was read, the model's own first
    Hash content;        // of those files' bytes
    float low[3];        // the bounding box
    float high[3];
} Model;

// NULL on failure. The error gives the cause, and names a file only if it is not `path`.
Model *model_load(const char *path, size_t max_vertices, Error *error);
Model *model_load_without_pictures(const char *path, size_t max_vertices, Error *error);
void model_destroy(Model *model);
