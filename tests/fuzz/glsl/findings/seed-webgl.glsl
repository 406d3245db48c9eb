#extension GL_OES_standard_derivatives : enable
#include "a.glsl"
#include "b.glsl"
precision mediump float;
struct Light { vec3 color; float power[2]; };
const int N = 1 << 1;
uniform Light lights[N + 1];
uniform sampler2D texture, maps[2];
varying vec2 uv;
float start = lights[0].power[1], unset;
int mod(int a, int b) { return a - a / b * b; }
void main() {
    for (float i, sum; i < TWICE(2.0); i++) { Light light; sum += TIMES(start, B); }
    gl_FragColor = texture2D(texture, uv)
    * dFdy(uv.x);
}
@varying vec2 uv;
void main() { uv = position.xy; gl_Position = projectionMatrix * vec4(position, 1.0); }
@#pragma once
#include "b.glsl"
#define TIMES(a, b) a * b
@#ifndef B
#define B (ONE + 2)
#include "a.glsl"
#elif defined(B) && B * 2 > 5 || !__LINE__
/* #include "absent.glsl" */
#endif
@0:4(2): error: `lihgts' undeclared
ERROR: 0:15: 'x' : syntax error
error: fragment shader input `uv' has no matching output
