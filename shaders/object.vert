// The locations are the Attribute values of src/gpu/resources.h.
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 color;
layout(location = 2) in vec2 uv;
layout(location = 3) in float weight;
layout(location = 4) in vec3 normal; // for a stroke, its nudge
layout(location = 5) in vec2 emissive_uv;

uniform mat4 world_from_object;
uniform mat4 clip_from_world;
uniform mat3 normal_matrix;
uniform vec2 uv_scale;
uniform vec2 uv_offset;
uniform float overlay_lift; // 1 to move an overlay stroke toward the camera

// Equal depths must be equal in every variant of this program.
invariant gl_Position;

void main() {
    // Through the world, so that objects in one plane come to one depth however they got there.
    world = world_from_object * position;
    vec4 clip = clip_from_world * world;
#if STROKE
    clip.xyz += normal * vec3(1.0, 1.0, overlay_lift) * clip.w;
#endif
    gl_Position = render_to_window(clip, bool(STROKE));

#if INTERPOLATION == AFFINE
    float q = clip.w;
#elif INTERPOLATION == WEIGHTED
    float q = weight;
#else
    float q = 1.0;
#endif
    vec3 tiled_uv = vec3(uv * uv_scale + uv_offset, 1.0);
    uv_q = tiled_uv * q;
    color_q = color * q;
    affine_uv_q = tiled_uv * clip.w;
    emissive_coordinates = emissive_uv;
    world_normal = normal_matrix * normal;
#define PROJECT(i, SHAPE, BLEND, FEATHERED, SHADOWED) lens_position[i] = bound_projector(i).lens_from_world * world;
    EACH_BOUND_PROJECTOR
#if FACE_NORMALS
    world.xyz -= world_origin * world.w;
#endif
}
