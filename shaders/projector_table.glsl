// Any number of projectors, read from the table that src/gpu/projector_table.h describes. A
// fragment visits only those that can reach its bin of the screen.

#if PROJECTOR_TABLE

uniform highp usampler2D table;
uniform int table_width_bits;
uniform int first_projector;
uniform int bin_side_bits;
uniform int bin_columns;
uniform ivec2 tile_corner;
uniform uvec4 received[MAX_PROJECTORS / 128]; // a bit for each projector that the object takes
uniform highp sampler2DArray slide_texels;

uvec4 table_record(int address) {
    return fetch_record(table, table_width_bits, address);
}

Projector table_projector(int index) {
    vec4 rows[PROJECTOR_ROWS];
    for (int row = 0; row < PROJECTOR_ROWS; row++) {
        rows[row] = uintBitsToFloat(table_record(first_projector + index * PROJECTOR_ROWS + row));
    }
    Projector projector = unpack_projector(rows);
#if !ROUND_LENSES
    projector.shape = PLANAR;
#endif
    return projector;
}

struct MipLevel {
    int first_texel;
    ivec2 size;
    int levels_below;
};

MipLevel mip_level(int address) {
    ivec4 record = ivec4(table_record(address));
    return MipLevel(record.x, record.yz, record.w);
}

vec4 slide_texel(MipLevel level, ivec2 at) {
    at = clamp(at, ivec2(0), level.size - 1);
    ivec3 address = ivec3(level.first_texel + at.y * level.size.x + at.x);
    return texelFetch(slide_texels, address >> ivec3(0, PAGE_BITS, 2 * PAGE_BITS) & (1 << PAGE_BITS) - 1, 0);
}

vec4 sample_level(MipLevel level, vec2 uv, bool nearest) {
    vec2 at = clamp(uv, 0.0, 1.0) * vec2(level.size) - (nearest ? 0.0 : 0.5);
    ivec2 low = ivec2(floor(at));
    vec2 share = nearest ? vec2(0.0) : fract(at);
    return mix(mix(slide_texel(level, low), slide_texel(level, low + ivec2(1, 0)), share.x),
               mix(slide_texel(level, low + ivec2(0, 1)), slide_texel(level, low + 1), share.x), share.y);
}

// Filters as a texture unit would. Derivatives are undefined in a loop that differs between
// fragments, so the neighbours' coordinates are worked out in full.
vec4 sample_slide(Projector projector, vec4 point, vec2 coordinates, Fragment fragment) {
    MipLevel base = mip_level(projector.slide);
    mat2x4 steps = mat3x4(projector.lens_from_world) * fragment.steps * world.w;
    vec2 across = slide_gradient(projector, lens_coordinates(projector, point + steps[0]) - coordinates) * vec2(base.size);
    vec2 down = slide_gradient(projector, lens_coordinates(projector, point + steps[1]) - coordinates) * vec2(base.size);
    float lod = min(0.5 * log2(max(max(dot(across, across), dot(down, down)), 1.0)), float(base.levels_below));
    int finer = clamp(int(lod), 0, base.levels_below);
    int coarser = min(finer + 1, base.levels_below);
    vec2 uv = slide_uv(projector, coordinates);
    return mix(sample_level(mip_level(projector.slide + finer), uv, projector.nearest),
               sample_level(mip_level(projector.slide + coarser), uv, projector.nearest), fract(lod));
}

vec3 project_from_table(vec3 so_far, int index, Fragment fragment) {
    Projector projector = table_projector(index);
    vec4 point = projector.lens_from_world * vec4(fragment.position, 1.0) * world.w;
    vec2 coordinates = lens_coordinates(projector, point);
#if RENDER_VIEW == RENDER_COLOR
    vec4 texel = sample_slide(projector, point, coordinates, fragment);
#else
    vec4 texel = vec4(1.0);
#endif
    return project(so_far, projector, point, slide_uv(projector, coordinates), texel, fragment);
}

// GLSL ES 3.00 has no findLSB(), but a float's exponent is the place of its highest bit.
int place_of_bit(uint bit) {
    return (floatBitsToInt(float(bit)) >> 23) - 127;
}

vec3 project_all(vec3 so_far, Fragment fragment) {
    ivec2 bin = (tile_corner + ivec2(gl_FragCoord.xy)) >> bin_side_bits;
    int next = bin.y * bin_columns + bin.x;
    int word = 0;
    uint bits = 0u;
    do {
        if (bits == 0u) {
            uvec4 link = table_record(next);
            word = int(link.x);
            bits = link.y & received[word >> 2][word & 3];
            next = int(link.z);
        }
        if (bits != 0u) {
            uint lowest = bits & (~bits + 1u);
            bits ^= lowest;
            so_far = project_from_table(so_far, 32 * word + place_of_bit(lowest), fragment);
        }
    } while (bits != 0u || next != 0);
    loop_was_cut_short = loop_was_cut_short || bits != 0u || next != 0;
    return so_far;
}

#endif
