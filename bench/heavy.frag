#version 300 es
// Marches rays through a lattice of rippled balls, as a typical costly picture shader does.
precision highp float;
uniform vec2 u_resolution;
uniform float u_time;
out vec4 result;

float field(vec3 p) {
    vec3 cell = mod(p, 3.0) - 1.5;
    return length(cell) - 0.9 + 0.05 * sin(5.0 * p.x + u_time) * sin(5.0 * p.y);
}

void main() {
    vec3 way = normalize(vec3((2.0 * gl_FragCoord.xy - u_resolution) / u_resolution.y, 1.6));
    vec3 eye = vec3(0.3 * sin(u_time), 0.2, u_time);
    float far = 0.0;
    for (int i = 0; i < 40; i++) {
        far += field(eye + far * way);
    }
    vec3 p = eye + far * way;
    vec2 e = vec2(0.01, 0.0);
    vec3 normal = normalize(vec3(field(p + e.xyy), field(p + e.yxy), field(p + e.yyx)) - field(p));
    result = vec4((0.5 + 0.5 * normal) * exp(-0.15 * far), 1.0);
}
