// A projector's numbers, and where a point lies in its picture.

// src/gpu/projectors.h describes the fields.
struct Projector {
    mat4 lens_from_world;
    vec4 eye;
    vec4 feather;
    float eye_depth, max_depth, max_depth_per_w, min_cosine;
    vec2 inverse_span;
    float near, far;
    int shape, blend;
    bool feathered, shadows;
    float intensity;
    int slide;
    bool nearest;
    float lumens, picture_area, pixel_count;
    bool is_feed;
};

Projector unpack_projector(vec4 rows[PROJECTOR_ROWS]) {
    return Projector(mat4(rows[0], rows[1], rows[2], rows[3]), rows[4], rows[5],
                     rows[6].x, rows[6].y, rows[6].z, rows[6].w,
                     rows[7].xy, rows[7].z, rows[7].w,
                     int(rows[8].x), int(rows[8].y), bool(rows[8].z), bool(rows[8].w),
                     rows[9].x, int(rows[9].y), bool(rows[9].z),
                     rows[10].x, rows[10].y, rows[10].z, bool(rows[10].w));
}

#if BOUND_PROJECTORS > 0
uniform vec4 projector_rows[BOUND_PROJECTORS * PROJECTOR_ROWS];

Projector bound_projector(int index) {
    vec4 rows[PROJECTOR_ROWS];
    for (int row = 0; row < PROJECTOR_ROWS; row++) {
        rows[row] = projector_rows[index * PROJECTOR_ROWS + row];
    }
    return unpack_projector(rows);
}
#endif

// Of a point in the lens's space. Planar: its (u, v). Round: its angle around, in turns, and its
// height or its angle up.
vec2 lens_coordinates(Projector projector, vec4 point) {
    const float TURN = 6.283185307;
    vec3 at = point.xyz / point.w;
    if (projector.shape == PLANAR) {
        return at.xy;
    }
    float level = length(at.xz);
    float around = level > 0.0 ? clamp(atan(at.x, at.z) / TURN, -0.5, 0.5) : 0.0;
    return vec2(around, projector.shape == SPHERICAL ? clamp(atan(at.y, level) / TURN, -0.25, 0.25) : at.y);
}

vec2 slide_uv(Projector projector, vec2 coordinates) {
    return projector.shape == PLANAR ? coordinates : 0.5 + coordinates * projector.inverse_span;
}

// What a change of the coordinates does to (u, v). The angle jumps by a whole turn at the seam,
// which must not choose the mip level.
vec2 slide_gradient(Projector projector, vec2 change) {
    return projector.shape == PLANAR ? change : vec2(change.x - round(change.x), change.y) * projector.inverse_span;
}
