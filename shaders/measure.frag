// One 32-bit word a pixel, for the views of src/stage/views.h. Its bytes go into an RGBA8 target,
// which every driver has, lowest first.

uniform vec4 camera_plane; // depth is the distance from it
uniform uint drawable_index;

layout(location = 0) out vec4 result;

#if PROJECTED
// The total is in x, and the feed's own part of it in y.
vec3 accumulate(vec3 so_far, Projector projector, Incidence incidence, Fragment fragment) {
    // The surface that the whole picture would cover at this distance and slant, over `picture_area`.
    float z = incidence.distance;
    float spread = z * z * z / max(abs(dot(fragment.face_normal, incidence.to_lens)), 1e-6 * z);
    float square_metres = projector.picture_area * spread;
#if VIEW == LUX
    so_far.x += incidence.lands ? projector.lumens / square_metres : 0.0;
#elif VIEW == PIXEL_SIZE
    float size = 1000.0 * sqrt(square_metres / projector.pixel_count);
    so_far.x = incidence.lands && (so_far.x == 0.0 || size < so_far.x) ? size : so_far.x;
#elif VIEW == OVERLAP
    so_far.x += float(incidence.lands);
#else
    vec2 inward = incidence.uv * (1.0 - incidence.uv);
    float e = incidence.lands ? inward.x * inward.y : 0.0;
    so_far.xy += e * e * vec2(1.0, projector.is_feed);
#endif
    return so_far;
}
#endif

uint measurement(Fragment fragment) {
#if PROJECTED
    vec3 light = project_all(vec3(0.0), fragment);
    return floatBitsToUint(VIEW != WEIGHT ? light.x : light.y > 0.0 ? light.y / light.x : 0.0);
#elif VIEW == UV
    // Beyond the first copy of the picture the coordinates start again.
    vec2 uv = surface_uv();
    uv = mix(fract(uv), clamp(uv, 0.0, 1.0), lessThan(abs(uv - 0.5), vec2(0.5001)));
    uvec2 levels = uvec2(uv * 255.0 + 0.5);
    return levels.x | levels.y << 8;
#elif VIEW == U_ALONE
    return floatBitsToUint(surface_uv().x);
#elif VIEW == V_ALONE
    return floatBitsToUint(surface_uv().y);
#elif VIEW == DEPTH
    return floatBitsToUint(dot(camera_plane, vec4(fragment.position, 1.0)));
#elif VIEW == WARP
    return floatBitsToUint(distance(affine_uv_q.xy / affine_uv_q.z, surface_uv()));
#elif VIEW == OBJECTS
    return drawable_index;
#else
    return 0u; // no projector is aimed at this object
#endif
}

void main() {
    Fragment fragment = this_fragment();
#if TRANSLUCENT || MASKED
    if (fragment.color.a <= 0.0) {
        discard;
    }
#endif
    result = vec4(uvec4(measurement(fragment)) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
    report_overrun();
}
