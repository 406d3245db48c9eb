// One 32-bit word a pixel, for the views of src/stage/views.h. Its bytes go into an RGBA8 target,
// which every driver has, lowest first.

uniform vec4 camera_plane; // depth is the distance from it
uniform uint drawable_index;

out vec4 result;

uint measurement() {
#if VIEW == UV
    // Beyond the first copy of the picture the coordinates start again.
    vec2 uv = surface_uv();
    uv = mix(fract(uv), clamp(uv, 0.0, 1.0), lessThan(abs(uv - 0.5), vec2(0.5001)));
    uvec2 levels = uvec2(uv * 255.0 + 0.5);
    return levels.x | levels.y << 8;
#elif VIEW == DEPTH
    return floatBitsToUint(dot(camera_plane, world / world.w));
#elif VIEW == WARP
    return floatBitsToUint(distance(affine_uv_q.xy / affine_uv_q.z, surface_uv()));
#else
    return drawable_index;
#endif
}

void main() {
#if TRANSLUCENT
    if (surface_color().a <= 0.0) {
        discard;
    }
#endif
    result = vec4(uvec4(measurement()) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
}
