// The picture itself: the surface, its lights, and then each projector.

uniform vec3 ambient;
uniform vec3 emissive; // linear
uniform sampler2D emissive_texture;

#if LIGHTS > 0
uniform vec4 light_positions[LIGHTS]; // w is 0 for the direction to a distant light
uniform vec3 light_colors[LIGHTS];
#endif

layout(location = 0) out vec4 result;

vec3 illumination(Fragment fragment) {
    vec3 sum = ambient;
#if LIGHTS > 0
    for (int i = 0; i < LIGHTS; i++) {
        vec3 to_light = light_positions[i].xyz - fragment.position * light_positions[i].w;
        float cosine = max(dot(fragment.normal, unit_or_zero(to_light)), 0.0);
#if SHADOWED_LIGHTS != 0
        if ((SHADOWED_LIGHTS >> i & 1) == 1 && cosine > 0.0) {
            vec3 segment = light_positions[i].w == 0.0 ? to_light * 1e15 : to_light;
            cosine = is_shadowed(fragment.position, segment, fragment.steps) ? 0.0 : cosine;
        }
#endif
        sum += light_colors[i] * cosine;
    }
#endif
    return sum;
}

#if PROJECTED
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
#if LIT
    shown *= illumination(fragment);
#endif
#if EMISSIVE_TEXTURED
    shown += alpha * srgb_from_linear(emissive * linear_from_srgb(texture(emissive_texture, emissive_coordinates).rgb));
#elif EMISSIVE
    shown += alpha * srgb_from_linear(emissive);
#endif
#if PROJECTED
    shown = project_all(shown, fragment);
#endif
#if TRANSLUCENT || MASKED
    if (alpha <= 0.0) {
        discard;
    }
#endif
    result = vec4(clamp(shown, 0.0, alpha), alpha);
    report_overrun();
}
