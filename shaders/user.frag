// Goes before a user's fragment shader, whose code defines render_run(). The framebuffer is upside
// down, may be one tile of the picture, and may have several samples for each pixel. The user's
// code is shown a GL window with one sample for each pixel.

uniform float render_samples_per_pixel;
uniform vec2 render_pixel_scale; // from the framebuffer's samples to the window's pixels
uniform vec2 render_pixel_offset;

vec4 render_gl_FragCoord;
vec2 render_gl_PointCoord;
vec4 render_gl_FragColor = vec4(0.0);
vec4 render_gl_FragData[4] = vec4[](vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));

#define RENDER_DERIVATIVES(T) \
    T render_dFdx(T value) { return dFdx(value) * render_samples_per_pixel; } \
    T render_dFdy(T value) { return dFdy(value) * -render_samples_per_pixel; } \
    T render_fwidth(T value) { return fwidth(value) * render_samples_per_pixel; }
RENDER_DERIVATIVES(float)
RENDER_DERIVATIVES(vec2)
RENDER_DERIVATIVES(vec3)
RENDER_DERIVATIVES(vec4)

layout(location = 0) out vec4 render_result;
#if RENDER_MARKS_OVERRUNS
layout(location = 1) out vec4 render_overrun; // see shaders/shadow.glsl
#endif

#if RENDER_MEASURES
uniform vec4 render_camera_plane;
uniform uint render_drawable_index;
in vec2 render_measured_uv;
in vec3 render_affine_uv_q;
in vec4 render_measured_world;
#endif

void render_run();

void main() {
    render_gl_FragCoord =
        vec4((gl_FragCoord.xy + render_pixel_offset) * render_pixel_scale, gl_FragCoord.zw);
#if RENDER_POINTS
    render_gl_PointCoord = gl_PointCoord; // which must grow down the picture; drivers differ in that
    render_gl_PointCoord.y = dFdy(gl_PointCoord.y) > 0.0 ? gl_PointCoord.y : 1.0 - gl_PointCoord.y;
#else
    render_gl_PointCoord = vec2(0.0);
#endif

    render_run();

#if RENDER_MARKS_OVERRUNS
    render_overrun = vec4(0.0);
#endif
#if RENDER_MEASURES
    vec2 affine_uv = render_affine_uv_q.xy / render_affine_uv_q.z;
    float depth = dot(render_camera_plane, render_measured_world / render_measured_world.w);
    render_result = render_measure(render_measured_uv, affine_uv, depth, render_drawable_index);
#else
    vec4 color = clamp(render_gl_FragColor, 0.0, 1.0);
    color.a = bool(RENDER_OPAQUE) ? 1.0 : color.a;
    render_result = bool(RENDER_STRAIGHT) ? vec4(color.rgb * color.a, color.a) : color;
#endif
}
