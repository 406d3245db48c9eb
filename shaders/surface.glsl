// An object's own colour and shape at a fragment. From here on, colours are premultiplied by alpha.

uniform vec4 object_color;
uniform float bands;
uniform float alpha_cutoff;
uniform sampler2D color_texture;

struct Fragment {
    vec3 position;
    vec3 normal;      // for shading; like the next, it is on the side that the camera sees
    vec3 face_normal; // the triangle's own
    mat2x3 steps;     // from the position to those of the next samples in x and in y
    vec4 color;
};

vec3 unit_or_zero(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-36));
}

vec3 srgb_from_linear(vec3 color) {
    return mix(1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, 12.92 * color, lessThan(color, vec3(0.0031308)));
}

vec3 linear_from_srgb(vec3 color) {
    return mix(pow((color + 0.055) / 1.055, vec3(2.4)), color / 12.92, lessThan(color, vec3(0.04045)));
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
    vec4 color = vec4(1.0);
    vec4 texel = vec4(1.0);
#if COLORED
    color = interpolated(color_q);
#endif
#if TEXTURED
    texel = texture(color_texture, surface_uv());
#endif
#if LINEAR
    color.rgb = srgb_from_linear(color.rgb);
#endif
#if MASKED
    texel = color.a * texel.a >= alpha_cutoff ? texel / texel.a : vec4(0.0);
    color.a = 1.0;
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
    return color * texel;
}

Fragment this_fragment() {
    vec3 position = world.xyz / world.w;
    mat2x3 steps = mat2x3(dFdx(position), dFdy(position));
    vec3 face_normal = unit_or_zero(cross(steps[1], steps[0])); // y runs down the picture
#if FACE_NORMALS
    position += world_origin;
    float agreement = dot(world_normal, face_normal);
    vec3 normal = agreement == 0.0 ? face_normal : unit_or_zero(sign(agreement) * world_normal);
#else
    vec3 normal = unit_or_zero(gl_FrontFacing ? world_normal : -world_normal);
#endif
    return Fragment(position, normal, face_normal, steps, surface_color());
}
