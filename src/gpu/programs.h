// Shader programs, each compiled with only what its drawables use.
#pragma once

#include "gpu/projectors.h"
#include "gpu/window.h"

// An Interpolation, with the perspective kind told apart by whether W multipliers apply.
typedef enum { VARYINGS_PLAIN, VARYINGS_WEIGHTED, VARYINGS_AFFINE, VARYINGS_FLAT } VaryingMode;

typedef struct {
    uint8_t shape; // a LensShape
    uint8_t blend;
    bool feathered;
    bool shadows;
} ProjectorTraits;

// The switches that a program is compiled with. It is all bytes, so it has no padding and can be
// hashed whole.
typedef struct {
    uint8_t view;
    uint8_t interpolation; // a VaryingMode
    bool stroke;
    bool colored;
    bool banded;
    bool textured;
    bool translucent;
    bool normals;
    bool cutouts;
    uint8_t lights;
    uint8_t projectors;
    ProjectorTraits traits[MAX_PROJECTORS_ON_OBJECT];
} Variant;

// Ten of the sixteen that OpenGL ES 3.0 promises.
enum { UNIT_COLOR, UNIT_OCCLUDERS, UNIT_FIRST_SLIDE };

// clang-format off
#define EACH_UNIFORM(X) \
    X(world_from_object) X(clip_from_world) X(normal_matrix) X(uv_scale) X(uv_offset) \
    X(overlay_lift) X(object_color) X(bands) X(ambient) X(light_positions) X(light_colors) \
    X(projector_rows) X(occluder_width_bits) X(bvh_root) X(bvh_end) \
    X(camera_plane) X(drawable_index)
// clang-format on

#define UNIFORM_MEMBER(name) GLint name;

// A uniform that the variant does not use is at -1, where GL ignores it.
typedef struct {
    GLuint name;
    WindowUniforms window;
    EACH_UNIFORM(UNIFORM_MEMBER)
} Program;

Variant variant_of(const Stage *stage, const Drawable *drawable, View view, bool cutouts);

// NULL on failure. It leaves the program in use.
Program *program_create(const Gl *gl, const Variant *variant, Error *error);
void program_destroy(const Gl *gl, Program *program);
