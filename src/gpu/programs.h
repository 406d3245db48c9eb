// The built-in shader programs, made from the files in shaders/.
#pragma once

#include "gpu/variant.h"
#include "gpu/window.h"

// Thirteen of the sixteen that OpenGL ES 3.0 promises.
enum {
    UNIT_COLOR,
    UNIT_EMISSIVE,
    UNIT_OCCLUDERS,
    UNIT_TABLE,
    UNIT_SLIDE_TEXELS,
    UNIT_FIRST_SLIDE,
};

// clang-format off
#define EACH_UNIFORM(X) \
    X(world_from_object) X(clip_from_world) X(normal_matrix) X(world_origin) \
    X(uv_scale) X(uv_offset) X(overlay_lift) \
    X(object_color) X(bands) X(alpha_cutoff) X(emissive) \
    X(ambient) X(light_positions) X(light_colors) X(projector_rows) \
    X(table_width_bits) X(first_projector) X(bin_side_bits) X(bin_columns) X(received) \
    X(occluder_width_bits) X(bvh_root) X(bvh_end) \
    X(tile_corner) X(picture_size) X(samples_per_pixel) \
    X(camera_plane) X(drawable_index)
// clang-format on

#define UNIFORM_MEMBER(name) GLint name;

// A uniform that the variant does not use is at -1, where GL ignores it.
typedef struct {
    GLuint name;
    WindowUniforms window;
    EACH_UNIFORM(UNIFORM_MEMBER)
} Program;

// NULL on failure. It leaves the program in use.
Program *program_create(const Gl *gl, const Variant *variant, Error *error);
void program_destroy(const Gl *gl, Program *program);
