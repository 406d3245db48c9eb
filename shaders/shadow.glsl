// Shadows by following the ray from a fragment to a lens or a light through the scene's triangles. Unlike a
// shadow map this has no resolution and no bias, and is the same for every kind of projector.
// src/geometry/bvh.h and src/stage/occluders.h describe the records.

// llvmpipe ends all of a shader's loops after 65,535 turns in all. That must not pass for a clear
// way, so it is marked in a second target, and the tile is drawn again with more steps to a turn.
bool loop_was_cut_short = false;
layout(location = 1) out vec4 overrun;

// With an alpha of 0 it is added to earlier marks when blending is on.
void report_overrun() {
    overrun = vec4(loop_was_cut_short, 0.0, 0.0, 0.0);
}

#if SHADOWS

uniform highp usampler2D occluders;
uniform int occluder_width_bits; // log2 of the texture's width
uniform int bvh_root;
uniform int bvh_end;
uniform float render_grid_step;

struct Ray {
    vec3 start;
    mat3 frame; // from the world to across, across and along the ray
    vec3 inverse_direction;
    float max_distance;
    float slack;  // how far `start` may lie off the surface that it stands for
    mat2x3 drift; // and how far along that surface, in the ray's frame
};

uvec4 record(int address) {
    return fetch_record(occluders, occluder_width_bits, address);
}

#if CUTOUTS
// `wrap` is a Wrap of src/scene/scene.h.
int wrapped_texel(float coordinate, uint size, uint wrap) {
    float repeated = fract(coordinate);
    float mirrored = 1.0 - abs(1.0 - 2.0 * fract(0.5 * coordinate));
    float inside = wrap == 0u ? repeated : wrap == 2u ? mirrored : coordinate;
    return int(clamp(inside * float(size), 0.0, float(size - 1u)));
}

bool is_solid(int cutout, vec3 barycentrics) {
    uvec4 a = record(cutout);
    uvec4 b = record(cutout + 1);
    uvec4 c = record(cutout + 2);
    vec3 at = mat3(uintBitsToFloat(a.xyz), uintBitsToFloat(b.xyz), uintBitsToFloat(c.xyz)) * barycentrics;
    uint width = b.w & 0xffffu;
    int bit = wrapped_texel(at.y / at.z, b.w >> 16, c.w >> 16) * int(width) +
              wrapped_texel(at.x / at.z, width, c.w & 0xffffu);
    uvec4 words = record(int(a.w) + (bit >> 7));
    uvec2 pair = (bit & 64) == 0 ? words.xy : words.zw;
    return (((bit & 32) == 0 ? pair.x : pair.y) >> (bit & 31) & 1u) == 1u;
}
#endif

// In the ray's own frame a corner lands on the same spot for each triangle that shares it, so no
// ray slips between two of them.
bool triangle_blocks(Ray ray, int address) {
    uvec4 first = record(address);
    vec3 a = (uintBitsToFloat(first.xyz) - ray.start) * ray.frame;
    vec3 b = (uintBitsToFloat(record(address + 1).xyz) - ray.start) * ray.frame;
    vec3 c = (uintBitsToFloat(record(address + 2).xyz) - ray.start) * ray.frame;
    vec3 xs = vec3(a.x, b.x, c.x);
    vec3 ys = vec3(a.y, b.y, c.y);
    vec3 forward = xs.yzx * ys.zxy;
    vec3 backward = ys.yzx * xs.zxy;
    if (!all(greaterThanEqual(forward, backward)) && !all(lessThanEqual(forward, backward))) {
        return false;
    }

    vec3 barycentrics = forward - backward;
    float area = barycentrics.x + barycentrics.y + barycentrics.z;
    float along = dot(barycentrics, vec3(a.z, b.z, c.z)) / area;

    // A surface does not shade itself: the start must be clear of the triangle's plane.
    vec3 normal = cross(b - a, c - a);
    vec3 extent = max(abs(a), max(abs(b), abs(c)));
    float slack = ray.slack + 1e-6 * max(extent.x, max(extent.y, extent.z));
    vec2 drift = abs(normal * ray.drift);
    bool clear = abs(dot(normal, a)) > slack * dot(abs(normal), vec3(1.0)) + drift.x + drift.y;

    bool blocks = area != 0.0 && clear && along > 0.0 && along <= ray.max_distance;
#if CUTOUTS
    if (blocks && first.w != 0u) {
        blocks = is_solid(int(first.w), barycentrics / area);
    }
#endif
    return blocks;
}

Ray ray_along(vec3 start, vec3 segment, mat2x3 steps) {
    vec3 along = normalize(segment);
    vec3 across = normalize(abs(along.y) < 0.9 ? vec3(along.z, 0.0, -along.x) : vec3(0.0, along.z, -along.y));
    mat3 frame = mat3(across, cross(along, across), along);
    // Interpolation rounds, and the rasteriser moves edges by up to a step and a half of its grid.
    float slack = max(length(steps[0]), length(steps[1])) / 2048.0 +
                  1e-6 * max(abs(start.x), max(abs(start.y), abs(start.z)));
    vec3 inverse_direction = 1.0 / mix(along, vec3(1e-20), lessThan(abs(along), vec3(1e-20)));
    return Ray(start, frame, inverse_direction, length(segment), slack, transpose(frame) * steps * (1.5 * render_grid_step));
}

// How far a ray has come through the BVH.
struct Walk {
    int address;
    int triangles; // that lie at the address; 0 if a box does
    bool blocked;
};

void visit_box(Ray ray, inout Walk walk) {
    uvec4 low = record(walk.address);
    uvec4 high = record(walk.address + 1);
    vec3 one = (uintBitsToFloat(low.xyz) - ray.start) * ray.inverse_direction;
    vec3 other = (uintBitsToFloat(high.xyz) - ray.start) * ray.inverse_direction;
    vec3 enter = min(one, other);
    vec3 leave = max(one, other);
    // No occluder is nearer than the slack, which spares a level surface its own boxes.
    bool crosses = max(max(enter.x, enter.y), max(enter.z, ray.slack)) <=
                   1.000001 * min(min(leave.x, leave.y), min(leave.z, ray.max_distance));
    walk.address = crosses ? walk.address + 2 : int(low.w);
    walk.triangles = crosses ? int(high.w) : 0;
}

void visit_triangle(Ray ray, inout Walk walk) {
    if (walk.triangles > 0) {
        walk.blocked = triangle_blocks(ray, walk.address);
        walk.address = walk.blocked ? bvh_end : walk.address + 3;
        walk.triangles = walk.blocked ? 0 : walk.triangles - 1;
    }
}

bool is_at_box(Walk walk) {
    return walk.triangles == 0 && walk.address < bvh_end;
}

// The loops test last because llvmpipe runs a loop's body, masked, even after a test has failed.
bool is_shadowed(vec3 start, vec3 segment, mat2x3 steps) {
    Ray ray = ray_along(start, segment, steps);
    Walk walk = Walk(bvh_root, 0, false);
#if __VERSION__ >= 310
    // Round a small triangle most invocations are helpers, whose walks would hold up the others.
    if (gl_HelperInvocation) {
        return false;
    }
#endif
    do {
#if STEPS_PER_TURN > 1
#define STEP if (is_at_box(walk)) { visit_box(ray, walk); } visit_triangle(ray, walk);
        EACH_STEP
#else
        do {
            visit_box(ray, walk);
        } while (is_at_box(walk));
        do {
            visit_triangle(ray, walk);
        } while (walk.triangles > 0);
#endif
    } while (walk.address < bvh_end);
    loop_was_cut_short = loop_was_cut_short || walk.address < bvh_end;
    return walk.blocked;
}

#endif
