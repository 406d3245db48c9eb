// A mesh with all that decides how it is drawn.
#pragma once

#include "geometry/mesh.h"
#include "stage/textures.h"

typedef enum { MIP_LINEAR, MIP_NEAREST, MIP_NONE } MipFilter;

// A texture and how it is read.
typedef struct {
    const TextureImage *image; // NULL: none
    Filter filter;             // when magnified
    Filter min_filter;
    MipFilter mip_filter;
    Wrap wrap[2]; // never WRAP_AUTO, once it is on a drawable or a beam
    Location where;
} Sampling;

// The texel that a texture coordinate falls in, along an axis of that size.
size_t wrapped_texel(double coordinate, uint32_t size, Wrap wrap);

// What a model's part adds to its object's keys. All zero for any other shape.
typedef struct {
    bool linear; // vertex colours are linear: interpolate, multiply by the texel, then encode sRGB
    bool unlit;  // lights and ambient leave it alone
    float base_color[4];       // for a user's shader; for the built-in look it is in the vertices
    float alpha_cutoff;        // above 0: less alpha drops the fragment, and the rest is opaque
    float emissive[3];         // linear; times the emissive texel, it is added after the lights
    Sampling emissive_texture; // read at the vertices' emissive_uv
} Material;

// An object, a part of a model, a projector's outline, or the quad of the picture shader.
typedef struct {
    mat4s world_from_object;
    const Object *object; // for the last two, one that is made up and has their own section
    const Mesh *mesh;
    Sampling texture;
    Material material;
    Cull cull;                  // the object's or, if it gives none, the material's
    const uint16_t *projectors; // indices of the beams that it receives, in rising order
    size_t projector_count;
    const struct Shading *shading; // a user's program; NULL for the built-in look
    bool is_outline;
    bool is_picture;
} Drawable;

static inline bool drawable_is_of_object(const Drawable *drawable) {
    return !drawable->is_outline && !drawable->is_picture;
}

// Whether it is filled triangles, which alone are lit, take projections and cast shadows.
bool drawable_is_surface(const Drawable *drawable);

// Whether it is blended with what lies behind it.
bool drawable_is_translucent(const Drawable *drawable);

bool drawable_needs_normals(const Scene *scene, const Drawable *drawable);
bool drawable_receives(const Drawable *drawable, size_t projector);
