#version 330 core
layout(std140) uniform Block { layout(row_major) mat3 turn; float gain[3]; };
uniform Named { vec2 at; } named;
flat in vec3 v_color;
layout(location = 1) out vec4 other;
layout(location = 0) out vec3 color;
struct Hit { float t; ivec2 id; } hit;
vec2 table[] = vec2[](vec2(0), vec2(1)), sample = vec2(2);
void main() { struct Local { int a; } local; Hit near; color = turn * v_color; }
