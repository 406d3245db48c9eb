// One 32-bit word a pixel, for the views of src/stage/views.h. Users' shaders get this too, so its
// names have a prefix. RENDER_VIEW is to be defined as the view, and RENDER_UV, RENDER_DEPTH and
// RENDER_WARP as those views.

// The bytes go into an RGBA8 target, which every driver has, lowest first.
vec4 render_pack(uint word) {
    return vec4(uvec4(word) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
}

vec4 render_measure(vec2 uv, vec2 affine_uv, float depth, uint drawable_index) {
#if RENDER_VIEW == RENDER_UV
    // Beyond the first copy of the picture the coordinates start again.
    uv = mix(fract(uv), clamp(uv, 0.0, 1.0), lessThan(abs(uv - 0.5), vec2(0.5001)));
    uvec2 levels = uvec2(uv * 255.0 + 0.5);
    return render_pack(levels.x | levels.y << 8);
#elif RENDER_VIEW == RENDER_DEPTH
    return render_pack(floatBitsToUint(depth));
#elif RENDER_VIEW == RENDER_WARP
    return render_pack(floatBitsToUint(distance(affine_uv, uv)));
#else
    return render_pack(drawable_index);
#endif
}
