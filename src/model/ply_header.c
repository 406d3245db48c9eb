#include "model/ply_header.h"

#include <strings.h>

// Of size 0 if the name is not known.
static NumberType find_type(Span name) {
    static const char *const names[] = {"char",  "uchar",  "short",   "ushort", "int",   "uint",
                                        "float", "double", "int8",    "uint8",  "int16", "uint16",
                                        "int32", "uint32", "float32", "float64"};
    static const NumberType types[] = {
        {NUMBER_SIGNED, 1}, {NUMBER_UNSIGNED, 1}, {NUMBER_SIGNED, 2}, {NUMBER_UNSIGNED, 2},
        {NUMBER_SIGNED, 4}, {NUMBER_UNSIGNED, 4}, {NUMBER_REAL, 4},   {NUMBER_REAL, 8}};
    const size_t index = span_find(name, names, COUNT_OF(names));
    return index == SIZE_MAX ? (NumberType){0} : types[index % COUNT_OF(types)];
}

static PlyRole find_role(Span name, bool is_list) {
    static const char *const spellings[PLY_UNUSED] = {"x",
                                                      "y",
                                                      "z",
                                                      "nx",
                                                      "ny",
                                                      "nz",
                                                      "red r diffuse_red",
                                                      "green g diffuse_green",
                                                      "blue b diffuse_blue",
                                                      "alpha a diffuse_alpha",
                                                      "u s texture_u",
                                                      "v t texture_v",
                                                      "vertex1",
                                                      "vertex2",
                                                      "f_dc_0",
                                                      "vertex_indices vertex_index",
                                                      "texcoord"};
    for (PlyRole role = is_list ? PLY_INDICES : 0; role < (is_list ? PLY_UNUSED : PLY_INDICES);
         role++) {
        for (Span rest = span_of(spellings[role]); !span_is_empty(rest);) {
            const Span word = scan_word(&rest);
            if (span_length(word) == span_length(name) &&
                strncasecmp(word.start, name.start, span_length(name)) == 0) {
                return role;
            }
        }
    }
    return PLY_UNUSED;
}

static bool read_property(Import *import, PlyElement *element, Span rest) {
    const Span first = scan_word(&rest);
    const bool is_list = span_is(first, "list");
    PlyProperty property = {.count_type = is_list ? find_type(scan_word(&rest)) : (NumberType){0}};
    property.type = find_type(is_list ? scan_word(&rest) : first);
    const bool is_ignored = is_list && span_is(element->name, "vertex");
    property.role = is_ignored ? PLY_UNUSED : find_role(scan_word(&rest), is_list);
    element->has[property.role] = true;
    return property.type.size > 0 && (!is_list || property.count_type.size > 0) &&
           IMPORT_PUSH(import, &element->properties, property);
}

// Old exporters write remarks with no keyword, so an unknown line is no error.
static bool read_statement(Import *import, PlyHeader *header, Span keyword, Span rest) {
    if (span_is(keyword, "format")) {
        static const char *const names[] = {"ascii", "binary_little_endian", "binary_big_endian"};
        const size_t index = span_find(scan_word(&rest), names, COUNT_OF(names));
        header->encoding = (enum PlyEncoding)index;
        return index != SIZE_MAX;
    }
    if (span_is(keyword, "element")) {
        const Span name = scan_word(&rest);
        double count = 0;
        return scan_number(&rest, &count) && count >= 0 && count <= UINT32_MAX &&
               IMPORT_PUSH(import, &header->elements, (PlyElement){name, (size_t)count});
    }
    if (span_is(keyword, "comment") && span_is(scan_word(&rest), "texturefile")) {
        if (header->texture) {
            import_fail(import, "PLY with several textures is not supported; save it as OBJ");
        }
        header->texture = import_printf(import, "%.*s", SPAN_WHOLE(span_trim(rest)));
    }
    const size_t count = header->elements.count;
    return !span_is(keyword, "property") ||
           (count > 0 && read_property(import, &header->elements.items[count - 1], rest));
}

PlyHeader ply_header_read(Import *import, Span *file) {
    PlyHeader header = {0};
    if (!span_is(span_trim(scan_line(file)), "ply")) {
        import_fail(import, "it is not a PLY file");
    }
    while (!import->failed &&
           (!span_is_empty(*file) || import_fail(import, "it is cut off before 'end_header'"))) {
        Span rest = scan_line(file);
        const Span keyword = scan_word(&rest);
        if (span_is(keyword, "end_header")) {
            break;
        }
        if (!read_statement(import, &header, keyword, rest)) {
            import_fail(import, "its header is wrong at '%.*s'", SPAN_SHOWN(span_trim(rest)));
        }
    }
    return header;
}
