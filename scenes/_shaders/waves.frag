uniform vec2 u_resolution;
uniform float u_time;

void main() {
    vec2 p = (gl_FragCoord.xy - u_resolution / 2.0) / u_resolution.y;
    vec3 color = mix(vec3(1.0, 0.75, 0.35), vec3(0.9, 0.3, 0.3), 2.4 * p.y - 0.2);
    color = mix(vec3(1.0, 0.95, 0.8), color, smoothstep(0.14, 0.144, length(p - 0.2)));
    for (float i = 0.0; i < 7.0; i++) {
        float y = 0.1 - 0.085 * i + 0.007 * (i + 2.0) * sin((17.0 - i) * p.x + 2.4 * i + u_time);
        vec3 water = mix(vec3(0.4, 0.9, 0.8), vec3(0.1, 0.2, 0.45), i / 9.0 + 5.0 * (y - p.y));
        color = mix(water, color, smoothstep(-0.002, 0.002, p.y - y));
    }
    gl_FragColor = vec4(color, 1.0);
}
