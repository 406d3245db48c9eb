uniform mat4 u_slideFromWorld;
uniform sampler2D u_slide;
uniform vec4 u_color;
varying vec4 v_position;

void main() {
    vec4 p = u_slideFromWorld * v_position;
    vec4 slide = texture2D(u_slide, p.xy / p.w);

    // Tested before the divide, which would let in the points behind the lens, where W < 0.
    bool lands = all(greaterThanEqual(p.xyz, vec3(0.0))) && all(lessThanEqual(p.xyz, p.www));
    gl_FragColor = vec4(mix(u_color.rgb, slide.rgb, lands ? slide.a : 0.0), 1.0);
}
