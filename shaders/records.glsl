// An array of any length, kept row after row in a texture that is 2^width_bits records wide.
uvec4 fetch_record(highp usampler2D records, int width_bits, int address) {
    int row = address >> width_bits;
    return texelFetch(records, ivec2(address - (row << width_bits), row), 0);
}
