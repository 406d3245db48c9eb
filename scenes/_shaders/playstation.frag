uniform sampler2D u_texture;
uniform vec4 u_color;
varying vec4 v_affine;

// Bayer's 2 by 2 pattern, in quarters.
float bayer(vec2 cell) {
    cell = mod(floor(cell), 2.0);
    return mod(2.0 * cell.x + 3.0 * cell.y, 4.0) / 4.0;
}

void main() {
    vec3 value = v_affine.xyz / v_affine.w;
    vec3 color = u_color.rgb * texture2D(u_texture, value.xy).rgb * value.z;

    // Five bits a channel, with a 4 by 4 pattern to hide the steps.
    float dither = bayer(gl_FragCoord.xy) + bayer(gl_FragCoord.xy / 2.0) / 4.0 + 1.0 / 32.0;
    gl_FragColor = vec4(floor(31.0 * color + dither) / 31.0, 1.0);
}
