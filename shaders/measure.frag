// What the views other than the colour view measure of a built-in surface.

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
#if RENDER_VIEW == RENDER_LUX
    so_far.x += incidence.lands ? projector.lumens / square_metres : 0.0;
#elif RENDER_VIEW == RENDER_PIXEL_SIZE
    float size = 1000.0 * sqrt(square_metres / projector.pixel_count);
    so_far.x = incidence.lands && (so_far.x == 0.0 || size < so_far.x) ? size : so_far.x;
#elif RENDER_VIEW == RENDER_OVERLAP
    so_far.x += float(incidence.lands);
#else
    vec2 inward = incidence.uv * (1.0 - incidence.uv);
    float e = incidence.lands ? inward.x * inward.y : 0.0;
    so_far.xy += e * e * vec2(1.0, projector.is_feed);
#endif
    return so_far;
}
#endif

vec4 measurement(Fragment fragment) {
#if PROJECTED
    vec3 light = project_all(vec3(0.0), fragment);
    float value = RENDER_VIEW != RENDER_WEIGHT ? light.x : light.y > 0.0 ? light.y / light.x : 0.0;
#else
    float value = RENDER_VIEW == RENDER_U ? surface_uv().x : RENDER_VIEW == RENDER_V ? surface_uv().y : 0.0;
#endif
#if RENDER_VIEW <= RENDER_WARP
    return render_measure(surface_uv(), affine_uv_q.xy / affine_uv_q.z,
                          dot(camera_plane, vec4(fragment.position, 1.0)), drawable_index);
#else
    return render_pack(floatBitsToUint(value));
#endif
}

void main() {
    Fragment fragment = this_fragment();
#if TRANSLUCENT || MASKED
    if (fragment.color.a <= 0.0) {
        discard;
    }
#endif
    result = measurement(fragment);
    report_overrun();
}
