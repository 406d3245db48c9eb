// One frame, ready to draw: meshes, matrices and pictures, with nothing left to look up.
#pragma once

#include "geometry/camera.h"
#include "stage/textures.h"

typedef struct {
    const TextureImage *picture; // NULL: none
    Filter filter;
    Wrap wrap[2]; // never WRAP_AUTO
    Location where;
} Sampling;

// An object, a part of a model, or a projector's outline.
typedef struct {
    mat4s world_from_object;
    const Object *object; // for an outline, one that is made up and has the projector's section
    const Mesh *mesh;
    Sampling texture;
    uint8_t projectors[MAX_PROJECTORS_ON_OBJECT]; // those that reach it, in file order
    size_t projector_count;
    bool is_outline;
} Drawable;

typedef struct {
    Lens lens;
    Sampling slide;
} Beam;

typedef struct {
    const Scene *scene;
    Viewpoint viewpoint;
    ARRAY(Drawable) drawables; // in the order of drawing
    Beam *beams;               // one for each projector
    ARRAY(const Model *) models;
    Hash files; // of the content of every texture and model
    Arena arena;
} Stage;

// Passes over sections that are not sound, so that it can add to the errors of a bad scene. The
// stage can be drawn only if `diagnostics` holds no error, and is to be released in any case.
void stage_build(const Scene *scene, Assets *assets, Stage *stage, Diagnostics *diagnostics);
void stage_release(Stage *stage);

// Whether it is filled triangles, which alone are lit, take projections and cast shadows.
bool drawable_is_surface(const Drawable *drawable);
bool drawable_is_translucent(const Drawable *drawable);
bool drawable_needs_normals(const Scene *scene, const Drawable *drawable);
