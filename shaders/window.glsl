// The last step of every vertex shader: from the whole picture's clip space to the viewport's.
// Users' shaders get it too, so its names have a prefix and it is also valid GLSL ES 1.00.
// src/gpu/window.h describes the uniforms.

uniform highp vec2 render_window_scale;
uniform highp vec2 render_window_offset;
uniform highp vec2 render_half_size;
uniform highp float render_grid_step;

// Round numbers often put a level or upright edge right on a row of samples, and GL leaves it to
// the driver which side gets them. Such a corner moves by one step of the rasteriser's grid, so
// that drivers agree. No other corner moves.
vec2 render_tie_breaker(vec4 clip, bool is_stroke) {
    vec2 from_middle = clip.xy / clip.w * render_half_size;
    vec2 from_sample = abs(fract(from_middle + fract(render_half_size)) - 0.5);
    vec2 tied = vec2(lessThan(from_sample, vec2(render_grid_step / 4.0)));
    // A stroke's corners all move alike, so that it keeps its width. Others move outward, so that
    // a symmetric scene stays symmetric; at the very middle they go as a stroke's do.
    vec2 direction = is_stroke ? vec2(-1.0, 1.0) : sign(from_middle + vec2(-0.25, 0.25));
    return clip.w > 0.0 ? tied * direction * render_grid_step / render_half_size : vec2(0.0);
}

vec4 render_to_window(vec4 clip, bool is_stroke) {
    clip.xy += render_tie_breaker(clip, is_stroke) * clip.w;
    return vec4(clip.xy * render_window_scale + render_window_offset * clip.w, clip.zw);
}
