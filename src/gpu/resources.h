// What lives on the GPU. Each thing is made when it is first bound, and kept while frames use it.
#pragma once

#include "gpu/programs.h"
#include "stage/occluders.h"

// Where a shader finds the fields of a Vertex.
typedef enum {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_COLOR,
    ATTRIBUTE_UV,
    ATTRIBUTE_WEIGHT,
    ATTRIBUTE_NORMAL,
    ATTRIBUTE_EMISSIVE_UV,
} Attribute;

typedef struct {
    const Gl *gl;
    GLint max_texture_side;
    GLint64 max_index;
    Cache objects;
    Cache programs;
} Resources;

// The caches point back at `resources`, so it must not be moved afterwards.
void resources_init(Resources *resources, const Gl *gl);
void resources_release(Resources *resources);
void resources_end_frame(Resources *resources);

// NULL on failure.
const Program *resources_use_program(Resources *resources, const Variant *variant, Error *error);

bool resources_bind_texture(Resources *resources, GLuint unit, const Sampling *sampling,
                            Error *error);
bool resources_bind_mesh(Resources *resources, const Mesh *mesh, Error *error);

// For vertices that are drawn once.
bool resources_bind_vertices(Resources *resources, const Vertex *vertices, size_t count,
                             Error *error);

// The texture is 2 to the power of `width_bits` records wide.
bool resources_bind_occluders(Resources *resources, const Occluders *occluders, GLint *width_bits,
                              Error *error);

// A framebuffer with depth, and with 8 or 16 bits a channel.
bool resources_bind_target(Resources *resources, GLsizei width, GLsizei height, bool sixteen_bit,
                           Error *error);
