// What the vertex shader hands to the fragment shader. VARYING is `out` or `in`.
//
// The rasteriser interpolates in perspective only. Passing (a q, q) and dividing per fragment
// gives a = sum(s a q/w) / sum(s q/w), so q = 1/m applies the W multipliers m, and q = w cancels the
// perspective. Positions are left alone, so clipping and depth are the same in every mode.

#if INTERPOLATION == FLAT
#define SMOOTHNESS flat
#else
#define SMOOTHNESS smooth
#endif

SMOOTHNESS VARYING vec3 uv_q;
SMOOTHNESS VARYING vec4 color_q;
VARYING vec3 affine_uv_q;
VARYING vec2 emissive_coordinates;
VARYING vec4 world;
VARYING vec3 world_normal;

// A face's normal is found from the differences between neighbouring positions, so those must be
// small numbers. With FACE_NORMALS, `world` counts from this point, which is near what is in view.
uniform vec3 world_origin;

#if BOUND_PROJECTORS > 0
VARYING vec4 lens_position[BOUND_PROJECTORS]; // `world` times each projector's lens_from_world
#endif
