// Goes before a user's vertex shader, or is all of the built-in one. Their code defines
// render_run(), which reads the globals below for its attributes or for the built-in varyings.
// The switches are set in src/gpu/user_program.c.

// The locations are the Attribute values of src/gpu/resources.h.
layout(location = 0) in vec4 render_position;
layout(location = 1) in vec4 render_v_color;
layout(location = 2) in vec2 render_mesh_uv;
layout(location = 4) in vec3 render_mesh_normal; // for a stroke, its nudge

uniform mat4 render_world_from_object;
uniform mat4 render_clip_from_world;
uniform mat3 render_normal_matrix;
uniform vec2 render_uv_scale;
uniform vec2 render_uv_offset;
uniform float render_overlay_lift;
uniform float render_point_size;
uniform float render_samples_per_pixel;

#if RENDER_MEASURES
uniform mat4 render_world_from_clip;
out vec2 render_measured_uv;
out vec3 render_affine_uv_q;
out vec4 render_measured_world;
#endif

vec4 render_v_texcoord;
vec4 render_normal;
vec4 render_v_position;
vec4 render_v_normal;

invariant gl_Position;

void render_run();

void main() {
    // What an attribute does not fill of a vec4 is (0, 0, 0, 1), as in GL.
    render_v_texcoord = vec4(render_mesh_uv * render_uv_scale + render_uv_offset, 0.0, 1.0);
    render_normal = vec4(bool(RENDER_STROKE) ? vec3(0.0) : render_mesh_normal, 1.0);
    render_v_position = render_world_from_object * render_position;
    vec3 normal = render_normal_matrix * render_normal.xyz;
    render_v_normal = vec4(normal * inversesqrt(max(dot(normal, normal), 1e-36)), 0.0);
    gl_Position = render_clip_from_world * render_v_position;
    gl_PointSize = render_point_size;

    render_run();

#if RENDER_STROKE
    gl_Position.xyz += render_mesh_normal * vec3(1.0, 1.0, render_overlay_lift) * gl_Position.w;
#endif
#if RENDER_MEASURES
    render_measured_uv = render_v_texcoord.xy;
    render_affine_uv_q = render_v_texcoord.xyw * gl_Position.w;
    render_measured_world =
        bool(RENDER_OWN_VERTICES) ? render_world_from_clip * gl_Position : render_v_position;
#endif
    gl_Position = render_to_window(gl_Position, bool(RENDER_STROKE));
    gl_PointSize *= render_samples_per_pixel;
}
