// One frame, ready to draw: meshes, matrices and textures, with nothing left to look up.
#pragma once

#include "geometry/camera.h"
#include "stage/textures.h"

typedef enum { MIP_LINEAR, MIP_NEAREST, MIP_NONE } MipFilter;

// A texture and how it is read.
typedef struct {
    union {
        const TextureImage *image; // NULL: none
        const TextureImage *picture;
    };
    Filter filter; // when magnified
    Filter min_filter;
    MipFilter mip_filter;
    Wrap wrap[2]; // never WRAP_AUTO
    Location where;
} Sampling;

// What a model's part adds to its object's keys. All zero for any other shape.
typedef struct {
    bool linear; // vertex colours are linear: interpolate, multiply by the texel, then encode sRGB
    bool unlit;  // lights and ambient leave it alone
    float alpha_cutoff;        // above 0: less alpha drops the fragment, and the rest is opaque
    float emissive[3];         // linear; times the emissive texel, it is added after the lights
    Sampling emissive_texture; // read at the vertices' emissive_uv
} Material;

// An object, a part of a model, or a projector's outline.
typedef struct {
    mat4s world_from_object;
    const Object *object; // for an outline, one that is made up and has the projector's section
    const Mesh *mesh;
    Sampling texture;
    Material material;
    Cull cull;                  // the object's or, if it gives none, the material's
    const uint16_t *projectors; // indices of the beams that it receives, in file order
    size_t projector_count;
    bool is_outline;
} Drawable;

// One step of drawing. A model's translucent triangles are sorted across its parts, so a drawable
// can take many steps.
typedef struct {
    size_t drawable;
    size_t first_index; // a range of the stage's `sorted_indices`
    size_t index_count; // 0: the whole mesh, by its own indices
} DrawCall;

// A projector, aimed and loaded.
typedef struct {
    Lens lens;
    Sampling slide; // a real projector may have none, and has none in a feed
} Beam;

typedef struct {
    // The stage's own copy, with what the scene left open settled: a feed's size, and
    // calibrated poses. Its positions count from `origin`.
    const Scene *scene;
    Vector origin; // zero unless the scene lies too far out for single precision
    Viewpoint viewpoint;
    Sampling backdrop;
    Sampling *textures;        // one for each of the scene's; those that nothing uses have no image
    Beam *beams;               // one for each projector
    const Beam *feed;          // the real projector whose feed this is, or NULL
    ARRAY(Drawable) drawables; // in file order
    ARRAY(DrawCall) calls;     // in the order of drawing
    ARRAY(uint32_t) sorted_indices;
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
