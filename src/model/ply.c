// Stanford PLY, as text or binary: faces, edges or a cloud of points.
#include <stdlib.h>

#include "base/encoding.h"
#include "model/builder.h"
#include "model/bytes.h"
#include "model/scan.h"

// What a property means: first single numbers, then lists.
typedef enum {
    PLY_POSITION,
    PLY_NORMAL = PLY_POSITION + 3,
    PLY_COLOR = PLY_NORMAL + 3,
    PLY_UV = PLY_COLOR + 4,
    PLY_EDGE_ENDS = PLY_UV + 2,
    PLY_SPLAT_COLOR = PLY_EDGE_ENDS + 2,
    PLY_INDICES,
    PLY_CORNER_UVS,
    PLY_UNUSED,
} PlyRole;

typedef struct {
    PlyRole role;
    NumberType type;
    NumberType count_type; // of size 0 unless it is a list
} PlyProperty;

typedef struct {
    Span name;
    size_t count;
    ARRAY(PlyProperty) properties;
    bool has[PLY_UNUSED + 1];
} PlyElement;

typedef ARRAY(double) NumberList;

typedef struct {
    Import *import;
    enum PlyEncoding { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } encoding;
    ARRAY(PlyElement) elements;
    const char *texture; // NULL if there is none

    Span data;
    double values[PLY_UNUSED + 1]; // these three hold the record at hand
    NumberList indices;
    NumberList corner_uvs;

    size_t shared_vertices; // the file's own; copies for single corners come after them
    ARRAY(SourceVertex) vertices;
    float greatest_alpha; // some writers leave it zero throughout, and some count to 255
    SourceMesh mesh;
} PlyReader;

// Of size 0 if the name is not known.
static NumberType find_type(Span name) {
    static const char *const names[] = {"char",  "uchar",  "short",   "ushort", "int",   "uint",
                                        "float", "double", "int8",    "uint8",  "int16", "uint16",
                                        "int32", "uint32", "float32", "float64"};
    const size_t index = span_find(name, names, COUNT_OF(names));
    return index == SIZE_MAX ? (NumberType){0} : number_type(index % 8);
}

static PlyRole find_role(Span name, bool is_list) {
    // clang-format off
    static const char *const names[PLY_UNUSED][3] = {
        {"x"}, {"y"}, {"z"}, {"nx"}, {"ny"}, {"nz"}, {"red", "r", "diffuse_red"},
        {"green", "g", "diffuse_green"}, {"blue", "b", "diffuse_blue"},
        {"alpha", "a", "diffuse_alpha"}, {"u", "s", "texture_u"}, {"v", "t", "texture_v"},
        {"vertex1"}, {"vertex2"}, {"f_dc_0"}, {"vertex_indices", "vertex_index"}, {"texcoord"}};
    // clang-format on
    PlyRole role = 0;
    while (role < PLY_UNUSED && span_find(name, names[role], 3) == SIZE_MAX) {
        role++;
    }
    return is_list == (role >= PLY_INDICES) ? role : PLY_UNUSED;
}

static bool declare_property(Import *import, PlyElement *element, Span rest) {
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
static bool read_header_line(PlyReader *reader, Span keyword, Span rest) {
    Import *const import = reader->import;
    if (span_is(keyword, "format")) {
        static const char *const names[] = {"ascii", "binary_little_endian", "binary_big_endian"};
        const size_t index = span_find(scan_word(&rest), names, COUNT_OF(names));
        reader->encoding = (enum PlyEncoding)index;
        return index != SIZE_MAX;
    }
    if (span_is(keyword, "element")) {
        const Span name = scan_word(&rest);
        double count = 0;
        return scan_number(&rest, &count) && count >= 0 && count <= UINT32_MAX &&
               IMPORT_PUSH(import, &reader->elements, (PlyElement){name, (size_t)count});
    }
    if (span_is(keyword, "comment") && span_is(scan_word(&rest), "texturefile")) {
        if (reader->texture) {
            import_fail(import, "PLY with several textures is not supported; save it as OBJ");
        }
        reader->texture = IMPORT_PRINTF(import, "%.*s", SPAN_WHOLE(span_trim(rest)));
    }
    const size_t count = reader->elements.count;
    return !span_is(keyword, "property") ||
           (count > 0 && declare_property(import, &reader->elements.items[count - 1], rest));
}

static void read_header(PlyReader *reader) {
    Import *const import = reader->import;
    Span *const file = &reader->data;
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
        if (!read_header_line(reader, keyword, rest)) {
            import_fail(import, "its header is wrong at '%.*s'", SPAN_SHOWN(span_trim(rest)));
        }
    }
}

static inline bool read_value(PlyReader *reader, NumberType type, double *value) {
    Span *const data = &reader->data;
    if (reader->encoding == PLY_TEXT || span_length(*data) < type.size) {
        return reader->encoding == PLY_TEXT && scan_number(data, value);
    }
    const bool big_endian = reader->encoding == PLY_BIG_ENDIAN;
    char reversed[sizeof(double)] = {0};
    for (size_t i = 0; big_endian && i < type.size; i++) {
        reversed[i] = data->start[type.size - 1 - i];
    }
    *value = bytes_read_number(big_endian ? reversed : data->start, type);
    data->start += type.size;
    return true;
}

static bool read_list(PlyReader *reader, const PlyProperty *property) {
    const bool is_used = property->role != PLY_UNUSED;
    // Some writers declare a list on the vertices, and leave it out of their lines.
    Span line = reader->data;
    if (!is_used && reader->encoding == PLY_TEXT && span_is_empty(span_trim(scan_line(&line)))) {
        return true;
    }
    NumberList *const list = property->role == PLY_INDICES ? &reader->indices : &reader->corner_uvs;
    double count = 0;
    bool whole = read_value(reader, property->count_type, &count) && count >= 0 &&
                 count <= (double)span_length(reader->data);
    for (size_t i = 0; whole && i < (size_t)count; i++) {
        double value = 0;
        whole = read_value(reader, property->type, &value) &&
                (!is_used || IMPORT_PUSH(reader->import, list, value));
    }
    return whole;
}

static bool read_single(PlyReader *reader, const PlyProperty *property) {
    const PlyRole role = property->role;
    const bool whole = read_value(reader, property->type, &reader->values[role]);
    if (role >= PLY_COLOR && role < PLY_UV && property->type.kind != NUMBER_REAL) {
        reader->values[role] /= property->type.size == 2 ? UINT16_MAX : UINT8_MAX;
    }
    return whole;
}

// Multiplies in the colour of the record at hand, and keeps the vertex.
static void push_vertex(PlyReader *reader, const PlyElement *element, SourceVertex *vertex) {
    for (size_t c = 0; c < 4; c++) {
        vertex->color[c] *= element->has[PLY_COLOR + c] ? (float)reader->values[PLY_COLOR + c] : 1;
        reader->mesh.colors_to_255 |= c < 3 && vertex->color[c] > 2;
    }
    reader->greatest_alpha = MAX(vertex->color[3], reader->greatest_alpha);
    IMPORT_PUSH(reader->import, &reader->vertices, *vertex);
    import_check_size(reader->import, reader->vertices.count, 0);
}

static void add_vertex(PlyReader *reader, const PlyElement *element) {
    const double *const values = reader->values;
    SourceVertex vertex = {.color = {1, 1, 1, 1},
                           .uv[UV_COLOR] = {(float)values[PLY_UV], (float)values[PLY_UV + 1]}};
    for (size_t axis = 0; axis < 3; axis++) {
        vertex.position[axis] = values[PLY_POSITION + axis];
        vertex.normal[axis] = (float)values[PLY_NORMAL + axis];
    }
    reader->mesh.has_uvs |= element->has[PLY_UV] || element->has[PLY_UV + 1];
    push_vertex(reader, element, &vertex);
    reader->shared_vertices++;
}

static void add_face(PlyReader *reader, const PlyElement *element, const double *indices,
                     size_t count) {
    FaceList *const faces = &reader->mesh.faces;
    if (count == 0 || !import_allocated(reader->import, ARRAY_RESERVE(faces, 1 + count))) {
        return;
    }
    const bool has_uvs = reader->corner_uvs.count == 2 * count;
    reader->mesh.has_uvs |= has_uvs;
    faces->items[faces->count++] = (uint32_t)count;
    for (size_t corner = 0; corner < count; corner++) {
        if (!(indices[corner] >= 0 && indices[corner] < (double)reader->shared_vertices)) {
            import_fail(reader->import, "vertex index %.0f is out of range; there are %zu",
                        indices[corner], reader->shared_vertices);
            return;
        }
        uint32_t index = (uint32_t)indices[corner];
        // A face's own colour or texture coordinates need vertices that no other face shares.
        if (has_uvs || element->has[PLY_COLOR]) {
            SourceVertex vertex = reader->vertices.items[index];
            for (size_t i = 0; has_uvs && i < 2; i++) {
                vertex.uv[UV_COLOR][i] = (float)reader->corner_uvs.items[2 * corner + i];
            }
            index = (uint32_t)reader->vertices.count;
            push_vertex(reader, element, &vertex);
        }
        faces->items[faces->count++] = index;
    }
}

static void check_element(Import *import, const PlyElement *element) {
    const bool *const has = element->has;
    if (span_is(element->name, "vertex") && !(has[PLY_POSITION] && has[PLY_POSITION + 1])) {
        import_fail(import, "its vertices have no x and y");
    } else if (span_is(element->name, "face") && !has[PLY_INDICES]) {
        import_fail(import, "its faces have no vertex_indices");
    } else if (span_is(element->name, "tristrips")) {
        import_fail(import, "PLY triangle strips are not supported; save it with faces");
    } else if (has[PLY_SPLAT_COLOR] || span_is(element->name, "material")) {
        import_omit(import, has[PLY_SPLAT_COLOR] ? "its Gaussian splats" : "its materials", NULL);
    }
}

static void read_element(PlyReader *reader, const PlyElement *element) {
    const bool is_vertex = span_is(element->name, "vertex");
    const bool is_face = span_is(element->name, "face");
    memset(reader->values, 0, sizeof reader->values);
    // Only a hint, and bounded by the file's size, since the count may lie.
    const size_t expected = MIN(element->count, span_length(reader->data) / 12);
    (void)(is_vertex ? ARRAY_RESERVE(&reader->vertices, expected)
                     : ARRAY_RESERVE(&reader->mesh.faces, 4 * expected));
    for (size_t index = 0; !reader->import->failed && index < element->count; index++) {
        const char *const start = reader->data.start;
        reader->indices.count = reader->corner_uvs.count = 0;
        bool whole = true;
        for (size_t i = 0; whole && i < element->properties.count; i++) {
            const PlyProperty *const at = &element->properties.items[i];
            whole = at->count_type.size > 0 ? read_list(reader, at) : read_single(reader, at);
        }
        if (!whole || reader->data.start == start) {
            import_fail(reader->import, "it is cut off or broken at %.*s %zu of %zu",
                        SPAN_SHOWN(element->name), index + 1, element->count);
        } else if (is_vertex) {
            add_vertex(reader, element);
        } else if (is_face) {
            add_face(reader, element, reader->indices.items, reader->indices.count);
        } else if (element->has[PLY_EDGE_ENDS] && element->has[PLY_EDGE_ENDS + 1]) {
            add_face(reader, element, &reader->values[PLY_EDGE_ENDS], 2);
        }
    }
}

static void read_vertex(const void *source, size_t index, SourceVertex *vertex) {
    const PlyReader *const reader = source;
    const float most = reader->greatest_alpha;
    *vertex = reader->vertices.items[index];
    vertex->color[3] = most > 0 ? vertex->color[3] / (most > 2 ? 255.0F : 1) : 1;
    vertex->uv[UV_COLOR][1] = 1 - vertex->uv[UV_COLOR][1];
}

static void read_data(PlyReader *reader) {
    Import *const import = reader->import;
    for (size_t i = 0; i < reader->elements.count; i++) {
        const PlyElement *const element = &reader->elements.items[i];
        if (element->count > 0 && element->properties.count > 0) {
            check_element(import, element);
            read_element(reader, element);
        }
        free(element->properties.items);
    }
    if (reader->encoding == PLY_TEXT && scan_number(&reader->data, &(double){0})) {
        import_fail(import, "it holds more numbers than its header counts");
    }
    reader->mesh.vertex_count = reader->vertices.count;
    if (reader->mesh.faces.count == 0) {
        faces_add_in_order(import, &reader->mesh.faces, reader->vertices.count, PRIMITIVE_POINTS);
    }
}

void ply_read(Import *import) {
    static const char binary[] = "format binary";
    Buffer *const content = &import->content;
    import->failed = !memmem(content->data, content->length, binary, strlen(binary)) &&
                     !encoding_normalize(content, import->error);
    Material material = MATERIAL_WHITE;
    PlyReader reader = {import, .data = span_of_buffer(content)};
    reader.mesh = (SourceMesh){&material, .read_vertex = read_vertex, .source = &reader};
    read_header(&reader);
    read_data(&reader);
    buffer_release(content);
    const char *const name = reader.texture;
    const char *const texture = name && *name ? import_locate(import, import->path, name) : NULL;
    if (texture && !import->options.skips_color_maps) {
        import_image(import, texture, NULL, false, &material.shading.color_map);
    }
    builder_add_mesh(import, &reader.mesh);
    free(reader.elements.items);
    free(reader.indices.items);
    free(reader.corner_uvs.items);
    free(reader.vertices.items);
    free(reader.mesh.faces.items);
}
