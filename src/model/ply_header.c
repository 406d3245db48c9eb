#include "model/ply_header.h"

#include <stdint.h>
#include <stdlib.h>

static const PlyType TYPES[] = {
    {{"char", "int8"}, {NUMBER_SIGNED, 1}},   {{"uchar", "uint8"}, {NUMBER_UNSIGNED, 1}},
    {{"short", "int16"}, {NUMBER_SIGNED, 2}}, {{"ushort", "uint16"}, {NUMBER_UNSIGNED, 2}},
    {{"int", "int32"}, {NUMBER_SIGNED, 4}},   {{"uint", "uint32"}, {NUMBER_UNSIGNED, 4}},
    {{"float", "float32"}, {NUMBER_REAL, 4}}, {{"double", "float64"}, {NUMBER_REAL, 8}},
};

static const char *const ROLE_NAMES[PLY_UNUSED][3] = {
    [PLY_X] = {"x"},
    [PLY_Y] = {"y"},
    [PLY_Z] = {"z"},
    [PLY_NX] = {"nx"},
    [PLY_NY] = {"ny"},
    [PLY_NZ] = {"nz"},
    [PLY_RED] = {"red", "r", "diffuse_red"},
    [PLY_GREEN] = {"green", "g", "diffuse_green"},
    [PLY_BLUE] = {"blue", "b", "diffuse_blue"},
    [PLY_ALPHA] = {"alpha", "a", "diffuse_alpha"},
    [PLY_U] = {"u", "s", "texture_u"},
    [PLY_V] = {"v", "t", "texture_v"},
    [PLY_SPLAT_COLOR] = {"f_dc_0"},
    [PLY_FIRST_END] = {"vertex1"},
    [PLY_SECOND_END] = {"vertex2"},
    [PLY_INDICES] = {"vertex_indices", "vertex_index"},
    [PLY_CORNER_UVS] = {"texcoord"},
};

static const PlyType *find_type(Span name) {
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (span_is(name, TYPES[i].names[0]) || span_is(name, TYPES[i].names[1])) {
            return &TYPES[i];
        }
    }
    return NULL;
}

static PlyRole find_role(Span name, bool is_list) {
    for (PlyRole role = 0; role < PLY_UNUSED; role++) {
        for (size_t i = 0; i < COUNT_OF(ROLE_NAMES[role]) && ROLE_NAMES[role][i]; i++) {
            if (span_is(name, ROLE_NAMES[role][i]) && is_list == (role >= PLY_INDICES)) {
                return role;
            }
        }
    }
    return PLY_UNUSED;
}

static bool fail_line(Span line, Error *error) {
    line = span_trim(line);
    return FAIL(error, "its header is wrong at '%.*s'", SPAN_SHOWN(line));
}

static bool read_format(PlyHeader *header, Span rest, Error *error) {
    static const char *const names[] = {"ascii", "binary_little_endian", "binary_big_endian"};
    const Span name = scan_word(&rest);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (span_is(name, names[i])) {
            header->encoding = (PlyEncoding)i;
            return true;
        }
    }
    return fail_line(name, error);
}

static bool read_element(PlyHeader *header, Span line, Error *error) {
    Span rest = line;
    const Span name = scan_word(&rest);
    double count = 0;
    if (!scan_number(&rest, &count) || !(count >= 0 && count <= UINT32_MAX)) {
        return fail_line(line, error);
    }
    return ARRAY_PUSH(&header->elements, (PlyElement){.name = name, .count = (size_t)count}) ||
           FAIL_OUT_OF_MEMORY(error);
}

static bool read_property(PlyHeader *header, Span line, Error *error) {
    Span rest = line;
    const Span first = scan_word(&rest);
    const bool is_list = span_is(first, "list");
    PlyProperty property = {.count_type = is_list ? find_type(scan_word(&rest)) : NULL};
    property.type = find_type(is_list ? scan_word(&rest) : first);
    property.role = find_role(scan_word(&rest), is_list);
    if (header->elements.count == 0 || !property.type || (is_list && !property.count_type)) {
        return fail_line(line, error);
    }
    PlyElement *const element = &header->elements.items[header->elements.count - 1];
    if (is_list && span_is(element->name, "vertex")) {
        property.role = PLY_UNUSED;
    }
    element->has[property.role] = true;
    return ARRAY_PUSH(&element->properties, property) || FAIL_OUT_OF_MEMORY(error);
}

// Old exporters write remarks with no keyword, so an unknown line is no error.
static bool read_statement(PlyHeader *header, Span keyword, Span rest, Error *error) {
    if (span_is(keyword, "format")) {
        return read_format(header, rest, error);
    }
    if (span_is(keyword, "element")) {
        return read_element(header, rest, error);
    }
    if (span_is(keyword, "property")) {
        return read_property(header, rest, error);
    }
    if (span_is(keyword, "comment") && span_is(scan_word(&rest), "texturefile")) {
        if (header->texture.start) {
            return FAIL(error,
                        "PLY with several textures is not supported; save it as OBJ or glTF");
        }
        header->texture = span_trim(rest);
    }
    return true;
}

bool ply_header_read(Span *file, PlyHeader *header, Error *error) {
    if (!span_is(span_trim(scan_line(file)), "ply")) {
        return FAIL(error, "it is not a PLY file");
    }
    while (!span_is_empty(*file)) {
        Span line = scan_line(file);
        const Span keyword = scan_word(&line);
        if (span_is(keyword, "end_header")) {
            return true;
        }
        if (!read_statement(header, keyword, line, error)) {
            return false;
        }
    }
    return FAIL(error, "it is cut off before 'end_header'");
}

void ply_header_release(PlyHeader *header) {
    for (size_t i = 0; i < header->elements.count; i++) {
        free(header->elements.items[i].properties.items);
    }
    free(header->elements.items);
}
