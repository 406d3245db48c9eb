// An object's geometry, with its colours and W multipliers. Objects that are alike share one mesh.
#pragma once

#include "geometry/lens.h"
#include "model/model.h"
#include "stage/assets.h"

typedef struct {
    Model *model;
    size_t vertex_count;
    Mesh meshes[]; // one for each part, whose arrays it borrows
} LoadedModel;

ModelOptions model_options_of(const Object *object);

// NULL on failure.
const LoadedModel *loaded_model_of_file(Assets *assets, const char *path, ModelOptions options,
                                        Error *error);

// From a model's positions to its object's own space: the scale, and then the offset.
typedef struct {
    double scale;
    Vector offset;
} ModelFit;

// `longest_side` is the object's `fit`.
ModelFit model_fit(const LoadedModel *loaded, double longest_side);

typedef struct {
    const Object *object;
    Vector origin;       // see shape_local_origin()
    List multipliers;    // the object's own, or what `auto` came to
    uint32_t uv_size[2]; // what the listed uvs are divided by, unless it is 0 0
    Normals normals;
    const LoadedModel *model; // NULL for any other shape
    size_t part;
    ModelFit fit;
    bool fit_in_vertices; // rather than in the drawable's matrix
} MeshRecipe;

// These return NULL when memory is short. See lens_outline() for `far_corners`.
const Mesh *mesh_of_object(Assets *assets, const MeshRecipe *recipe);
const Mesh *mesh_of_outline(Assets *assets, const Lens *lens, const Vector *far_corners);
