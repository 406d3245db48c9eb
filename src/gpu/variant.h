// The switches that a built-in program is compiled with, so that it has only what it needs.
#pragma once

#include "gpu/projectors.h"

// An Interpolation, with the perspective kind told apart by whether W multipliers apply.
typedef enum { VARYINGS_PLAIN, VARYINGS_WEIGHTED, VARYINGS_AFFINE, VARYINGS_FLAT } VaryingMode;

typedef struct {
    uint8_t shape; // a LensShape
    uint8_t blend;
    bool feathered;
    bool shadows;
} ProjectorTraits;

// All bytes, so it has no padding and can be hashed whole.
typedef struct {
    bool backdrop; // and then nothing else
    uint8_t view;
    uint8_t interpolation; // a VaryingMode
    bool stroke;

    bool colored;
    bool linear;
    bool banded;
    bool textured;
    bool translucent;
    bool masked;
    bool emissive;
    bool emissive_textured;

    bool normals;
    bool face_normals;
    bool lit;
    uint8_t lights;
    uint8_t shadowed_lights; // a bit for each

    uint8_t bound_projectors;
    ProjectorTraits traits[MAX_BOUND_PROJECTORS];
    bool projector_table;
    bool round_lenses; // in the table

    bool shadows;
    bool cutouts;
    bool es_31;                  // GLSL ES 3.10 may be used
    uint8_t steps_per_turn_bits; // see shaders/shadow.glsl
} Variant;

// The last three fields depend on the occluders and the driver, and are left to the caller.
Variant variant_of(const Projection *projection, const Drawable *drawable,
                   const ProjectorSet *projectors);

// Appends the lines that each of the variant's shaders begins with.
void variant_write_prelude(const Variant *variant, Buffer *text);
