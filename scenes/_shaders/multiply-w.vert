attribute vec4 a_position;
attribute vec2 a_texcoord;
attribute float a_w;
uniform mat4 u_matrix;
varying vec2 v_texcoord;

void main() {
    // The divide by W undoes this, so the vertex stays put. The interpolation does not.
    gl_Position = u_matrix * a_position * a_w;
    v_texcoord = a_texcoord;
}
