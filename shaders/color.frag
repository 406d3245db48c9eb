// The picture itself: the surface, its lights, and then each projector.

uniform vec3 ambient;

#if LIGHTS > 0
uniform vec4 light_positions[LIGHTS]; // w is 0 for the direction to a distant light
uniform vec3 light_colors[LIGHTS];
#endif

out vec4 result;

vec3 illumination(Fragment fragment) {
    vec3 sum = ambient;
#if LIGHTS > 0
    for (int i = 0; i < LIGHTS; i++) {
        vec3 to_light = light_positions[i].xyz - fragment.position * light_positions[i].w;
        sum += light_colors[i] * max(dot(fragment.normal, unit_or_zero(to_light)), 0.0);
    }
#endif
    return sum;
}

#if PROJECTORS > 0
vec3 accumulate(vec3 shown, Projector projector, Incidence incidence, Fragment fragment) {
    vec3 light = incidence.color.rgb * projector.intensity;
    float cover = incidence.color.a;
    if (projector.blend == REPLACE) {
        return shown * (1.0 - cover) + light * fragment.color.a;
    }
    if (projector.blend == MULTIPLY) {
        return shown * (1.0 - cover + light);
    }
    return shown + light * (projector.blend == ADD ? fragment.color.aaa : fragment.color.rgb);
}
#endif

void main() {
    Fragment fragment = this_fragment();
    float alpha = fragment.color.a;
    vec3 shown = fragment.color.rgb;
#if !STROKE
    shown *= illumination(fragment);
#endif
#if PROJECTORS > 0
    shown = project_all(shown, fragment);
#endif
#if TRANSLUCENT
    if (alpha <= 0.0) {
        discard;
    }
#endif
    result = vec4(clamp(shown, 0.0, alpha), alpha);
#if SHADOWS
    // More red than alpha is no colour, and src/gpu/limits.c looks for it.
    result = walk_was_cut_short ? vec4(1.0, 0.0, 0.0, 0.0) : result;
#endif
}
