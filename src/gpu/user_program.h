// Users' shaders as GL programs, each compiled once for each way in which it is used.
#pragma once

#include "gpu/link.h"
#include "gpu/pass.h"
#include "stage/shader_values.h"

// Where the attributes that keys give begin; OpenGL ES 3.0 promises 16 places.
enum { FIRST_USER_ATTRIBUTE = ATTRIBUTE_EMISSIVE_UV + 1, ATTRIBUTE_PLACES = 16 };

// Those of shaders/user.vert and shaders/user.frag, without their prefix.
// clang-format off
#define EACH_USER_UNIFORM(X) \
    X(world_from_object) X(clip_from_world) X(world_from_clip) X(normal_matrix) X(uv_scale) \
    X(uv_offset) X(overlay_lift) X(point_size) X(samples_per_pixel) X(pixel_scale) \
    X(pixel_offset) X(camera_plane) X(drawable_index)
// clang-format on

typedef struct {
    GLuint name;
    bool is_linked;
    LinkLogs logs;          // if it is not
    size_t lines_before[2]; // the user's code, in each shader
    WindowUniforms window;
    EACH_USER_UNIFORM(UNIFORM_MEMBER)
    GLint locations[]; // of the GlslProgram's variables; -1 for one that is no active uniform
} UserProgram;

// False on a fault of GL's. What is wrong with the shader goes to the pass's diagnostics, and
// leaves `*program` NULL.
bool user_program_get(const Pass *pass, const Drawable *drawable, const UserProgram **program,
                      Error *error);

// An empty cache for a Pass.
Cache user_program_cache(Resources *resources);

// Whether the drawable is GL's own points or lines. The renderer's strokes are made on the CPU, and
// so know nothing of a user's vertex shader, of gl_PointCoord or of normals.
bool user_needs_gl_primitives(const Drawable *drawable);
