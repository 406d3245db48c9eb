// A cheap lens: it bends straight lines, parts the colours toward its rim, and darkens the corners.
uniform sampler2D u_picture;
uniform float u_bulge;
varying vec2 v_texcoord;

vec3 seen(vec2 from_middle, float bulge) {
    float scale = (1.0 + bulge * dot(from_middle, from_middle)) / (1.0 + bulge / 4.0);
    return texture2D(u_picture, 0.5 + from_middle * scale).rgb;
}

void main() {
    vec2 p = v_texcoord - 0.5;
    vec3 color = vec3(seen(p, 0.85 * u_bulge).r, seen(p, u_bulge).g, seen(p, 1.15 * u_bulge).b);
    gl_FragColor = vec4(color * (1.0 - smoothstep(0.4, 0.75, length(p))), 1.0);
}
