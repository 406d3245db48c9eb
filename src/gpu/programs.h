// Shader programs, each compiled with only what its drawables use.
#pragma once

#include "gpu/gl.h"
#include "stage/views.h"

typedef enum { MIX_PLAIN, MIX_WEIGHTED, MIX_AFFINE, MIX_FLAT } CornerMix;
typedef enum { BEAM_PLANAR, BEAM_CYLINDRICAL, BEAM_SPHERICAL } BeamShape;

typedef struct {
    uint8_t shape; // a BeamShape
    uint8_t blend;
    bool feathered;
    bool shadows;
} BeamTraits;

// All bytes, so it has no padding and can be hashed whole.
typedef struct {
    uint8_t view;
    uint8_t interpolation; // a CornerMix
    bool stroke;
    bool colored;
    bool banded;
    bool textured;
    bool translucent;
    bool normals;
    bool cutouts;
    uint8_t lights;
    uint8_t projectors;
    BeamTraits beams[MAX_PROJECTORS_ON_OBJECT];
} Variant;

// Ten of the sixteen that OpenGL ES 3.0 promises.
enum { UNIT_PICTURE, UNIT_OCCLUDERS, UNIT_FIRST_SLIDE };

typedef struct {
    GLint matrix, limits, eye, feather, strength;
} ProjectorUniforms;

// A uniform that the variant does not use is at -1, where GL ignores it.
typedef struct {
    GLuint name;
    GLint world_from_object, clip_from_world, normal_matrix, uv_transform, window, half_size, lift;
    GLint object_color, bands, ambient, light_places, light_colors, occluder_layout;
    GLint ahead, drawable_index;
    ProjectorUniforms projectors[MAX_PROJECTORS_ON_OBJECT];
} Program;

Variant variant_of(const Stage *stage, const Drawable *drawable, View view, bool cutouts);

// NULL on failure. It leaves the program in use.
Program *program_create(const Gl *gl, const Variant *variant, Error *error);
void program_destroy(const Gl *gl, Program *program);
