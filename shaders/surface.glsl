// An object's own colour and shape at a fragment. From here on, colours are premultiplied by alpha.

uniform vec4 object_color;
uniform float bands;
uniform sampler2D color_texture;

struct Fragment {
    vec3 position;
    vec3 normal;  // on the side that the camera sees
    mat2x3 steps; // from the position to those of the next samples in x and in y
    vec4 color;
};

vec3 unit_or_zero(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-36));
}

vec4 interpolated(vec4 value_q) {
#if INTERPOLATION == AFFINE || INTERPOLATION == WEIGHTED
    return value_q / uv_q.z;
#else
    return value_q;
#endif
}

vec2 surface_uv() {
    return interpolated(uv_q.xyzz).xy;
}

vec4 surface_color() {
#if COLORED
    vec4 color = interpolated(color_q);
#else
    vec4 color = vec4(1.0);
#endif
#if BANDED
    color.rgb = fract(bands * color.rgb + 0.0001);
#endif
    color *= object_color;
#if TRANSLUCENT
    color.a = clamp(color.a, 0.0, 1.0);
    color.rgb *= color.a;
#else
    color.a = 1.0;
#endif
#if TEXTURED
    color *= texture(color_texture, surface_uv());
#endif
    return color;
}

Fragment this_fragment() {
    vec3 position = world.xyz / world.w;
    vec3 normal = unit_or_zero(gl_FrontFacing ? world_normal : -world_normal);
    return Fragment(position, normal, mat2x3(dFdx(position), dFdy(position)), surface_color());
}
