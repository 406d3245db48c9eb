// What lives on the GPU. Each thing is made when it is first bound, and kept while frames use it.
#pragma once

#include "gpu/programs.h"
#include "gpu/projector_table.h"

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
    bool has_es_31;
    bool is_llvmpipe;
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

typedef struct {
    const void *items;
    size_t count;
    Hash key; // names the content
} GpuArray;

typedef GpuArray Indices;

// A record is four 32-bit words: see shaders/records.glsl. Their texture is no higher than it is
// wide.
bool resources_bind_records(Resources *resources, GLuint unit, GpuArray records, Error *error);
GLint records_width_bits(size_t count);

bool resources_bind_slide_texels(Resources *resources, GLuint unit, const ProjectorTable *table,
                                 Error *error);

// Points each Attribute at the mesh's vertices. Its indices, of 32 bits, are bound apart.
bool resources_bind_mesh(Resources *resources, const Mesh *mesh, Error *error);
bool resources_bind_indices(Resources *resources, GpuArray indices, Error *error);

// Instead of both: draw calls read the vertices, and their indices, from the program's own memory.
void resources_bind_in_place(const Resources *resources, const Vertex *vertices);

// A framebuffer with depth and stencil.
typedef struct {
    GLsizei width;
    GLsizei height;
    bool sixteen_bit;    // a channel, rather than 8
    bool marks_overruns; // has a second colour target, of 8 bits
} Target;

bool resources_bind_target(Resources *resources, Target target, Error *error);
