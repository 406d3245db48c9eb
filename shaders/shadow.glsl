// Shadows by following the ray from a fragment to the lens through the scene's triangles. Unlike a
// shadow map this has no resolution and no bias, and is the same for every kind of projector.
// src/geometry/bvh.h and src/stage/occluders.h describe the records.

#if SHADOWS

uniform highp usampler2D occluders;
uniform int occluder_width_bits; // log2 of the texture's width
uniform int bvh_root;
uniform int bvh_end;
uniform float render_grid_step;

// llvmpipe ends all loops after 65,535 turns. The program must not take that for a clear way.
bool walk_was_cut_short = false;

struct Ray {
    vec3 start;
    mat3 frame; // from the world to across, across and along the ray
    float max_distance;
    float slack;  // how far `start` may lie off the surface that it stands for
    mat2x3 drift; // and how far along that surface, in the ray's frame
};

uvec4 record(int address) {
    int row = address >> occluder_width_bits;
    return texelFetch(occluders, ivec2(address - (row << occluder_width_bits), row), 0);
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
    return Ray(start, frame, length(segment), slack, transpose(frame) * steps * (1.5 * render_grid_step));
}

bool is_shadowed(vec3 start, vec3 segment, mat2x3 steps) {
    Ray ray = ray_along(start, segment, steps);
    vec3 along = ray.frame[2];
    vec3 inverse_direction = 1.0 / mix(along, vec3(1e-20), lessThan(abs(along), vec3(1e-20)));
    bool blocked = false;
    int at = bvh_root;
    while (at < bvh_end && !blocked) {
        int triangles = 0;
        while (at < bvh_end && triangles == 0) {
            uvec4 low = record(at);
            uvec4 high = record(at + 1);
            vec3 one = (uintBitsToFloat(low.xyz) - start) * inverse_direction;
            vec3 other = (uintBitsToFloat(high.xyz) - start) * inverse_direction;
            vec3 enter = min(one, other);
            vec3 leave = max(one, other);
            // No occluder is nearer than the slack, which spares a level surface its own boxes.
            bool crosses = max(max(enter.x, enter.y), max(enter.z, ray.slack)) <=
                           1.000001 * min(min(leave.x, leave.y), min(leave.z, ray.max_distance));
            at = crosses ? at + 2 : int(low.w);
            triangles = crosses ? int(high.w) : 0;
        }
        for (; triangles > 0; triangles--, at += 3) {
            blocked = triangle_blocks(ray, at) || blocked;
        }
    }
    walk_was_cut_short = walk_was_cut_short || (at < bvh_end && !blocked);
    return blocked;
}

#endif
