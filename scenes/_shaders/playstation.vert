attribute vec4 a_position;
attribute vec3 a_normal;
attribute vec2 a_texcoord;
uniform mat4 u_matrix;
uniform mat3 u_worldInverseTranspose;
uniform vec2 u_resolution;
uniform vec3 u_toSun;
varying vec4 v_affine; // u, v, the light and 1, each times W

void main() {
    vec4 clip = u_matrix * a_position;

    // The console had no fractions of a pixel. The small offset keeps edges off the pixels'
    // centres, where drivers would disagree.
    vec2 pixel = floor((clip.xy / clip.w + 1.0) / 2.0 * u_resolution + 0.5) + vec2(1, 4) / 16.0;
    gl_Position = vec4((2.0 * pixel / u_resolution - 1.0) * clip.w, clip.zw);

    // Nor did it know W between the vertices. Times W here and divided later, it cancels.
    vec3 normal = normalize(u_worldInverseTranspose * a_normal);
    float light = 0.45 + 0.6 * max(dot(normal, normalize(u_toSun)), 0.0);
    v_affine = vec4(a_texcoord, light, 1.0) * clip.w;
}
