// Stanford PLY, as text or binary: faces, edges or a cloud of points.
#include <stdlib.h>

#include "base/encoding.h"
#include "model/formats.h"
#include "model/ply_header.h"

typedef ARRAY(double) NumberList;

typedef struct {
    Import *import;
    PlyHeader header;
    Span data;

    double values[PLY_UNUSED + 1]; // these three hold the record at hand
    NumberList indices;
    NumberList corner_uvs;

    size_t shared_vertices; // the file's own; copies for single corners come after them
    ARRAY(SourceVertex) vertices;
    float greatest_color[4];
    bool has_uvs;
    FaceList faces;
} PlyReader;

static inline bool read_value(PlyReader *reader, const PlyType *type, double *value) {
    Span *const data = &reader->data;
    const size_t size = type->number.size;
    if (reader->header.encoding == PLY_TEXT) {
        return scan_number(data, value);
    }
    if (span_length(*data) < size) {
        return false;
    }
    const bool big_endian = reader->header.encoding == PLY_BIG_ENDIAN;
    char reversed[sizeof(double)] = {0};
    for (size_t i = 0; big_endian && i < size; i++) {
        reversed[i] = data->start[size - 1 - i];
    }
    *value = bytes_read_number(big_endian ? reversed : data->start, type->number);
    data->start += size;
    return true;
}

static bool read_list(PlyReader *reader, const PlyProperty *property, NumberList *list) {
    double count = 0;
    if (!read_value(reader, property->count_type, &count) ||
        !(count >= 0 && count <= (double)span_length(reader->data))) {
        return false;
    }
    for (size_t i = 0; i < (size_t)count; i++) {
        double value = 0;
        if (!read_value(reader, property->type, &value) || (list && !ARRAY_PUSH(list, value))) {
            return false;
        }
    }
    return true;
}

static bool read_property(PlyReader *reader, const PlyProperty *property) {
    const PlyRole role = property->role;
    if (role == PLY_INDICES || role == PLY_CORNER_UVS) {
        return read_list(reader, property,
                         role == PLY_INDICES ? &reader->indices : &reader->corner_uvs);
    }
    if (property->count_type) {
        // Some writers declare a list on the vertices, and leave it out of their lines.
        Span line = reader->data;
        const bool absent =
            reader->header.encoding == PLY_TEXT && span_is_empty(span_trim(scan_line(&line)));
        return absent || read_list(reader, property, NULL);
    }
    if (!read_value(reader, property->type, &reader->values[role])) {
        return false;
    }
    if (role >= PLY_RED && role <= PLY_ALPHA && property->type->number.kind != NUMBER_REAL) {
        reader->values[role] /= property->type->number.size == 2 ? UINT16_MAX : UINT8_MAX;
    }
    return true;
}

// Multiplies in the colour of the record at hand, and keeps the vertex.
static bool push_vertex(PlyReader *reader, const PlyElement *element, SourceVertex vertex) {
    for (size_t c = 0; c < 4; c++) {
        vertex.color[c] *= element->has[PLY_RED + c] ? (float)reader->values[PLY_RED + c] : 1;
    }
    color_note_greatest(reader->greatest_color, vertex.color);
    return import_check_size(reader->import, reader->vertices.count + 1, 0) &&
           (ARRAY_PUSH(&reader->vertices, vertex) || FAIL_OUT_OF_MEMORY(reader->import->error));
}

static bool add_vertex(PlyReader *reader, const PlyElement *element) {
    const double *const values = reader->values;
    const SourceVertex vertex = {
        .position = {values[PLY_X], values[PLY_Y], values[PLY_Z]},
        .normal = {(float)values[PLY_NX], (float)values[PLY_NY], (float)values[PLY_NZ]},
        .uv[UV_COLOR] = {(float)values[PLY_U], 1 - (float)values[PLY_V]},
        .color = {1, 1, 1, 1},
    };
    reader->has_uvs |= element->has[PLY_U] || element->has[PLY_V];
    reader->shared_vertices++;
    return push_vertex(reader, element, vertex);
}

// A face's own colour or texture coordinates need vertices that no other face shares.
static bool place_corner(PlyReader *reader, const PlyElement *element, size_t corner,
                         uint32_t *placed) {
    const double index = reader->indices.items[corner];
    if (!(index >= 0 && index < (double)reader->shared_vertices)) {
        return FAIL(reader->import->error, "vertex index %.0f is out of range; there are %zu",
                    index, reader->shared_vertices);
    }
    const bool has_uvs = reader->corner_uvs.count == 2 * reader->indices.count;
    if (!has_uvs && !element->has[PLY_RED]) {
        *placed = (uint32_t)index;
        return true;
    }
    SourceVertex vertex = reader->vertices.items[(size_t)index];
    if (has_uvs) {
        vertex.uv[UV_COLOR][0] = (float)reader->corner_uvs.items[2 * corner];
        vertex.uv[UV_COLOR][1] = 1 - (float)reader->corner_uvs.items[2 * corner + 1];
        reader->has_uvs = true;
    }
    *placed = (uint32_t)reader->vertices.count;
    return push_vertex(reader, element, vertex);
}

static bool add_face(PlyReader *reader, const PlyElement *element) {
    FaceList *const faces = &reader->faces;
    const size_t count = reader->indices.count;
    if (!ARRAY_RESERVE(faces, 1 + count)) {
        return FAIL_OUT_OF_MEMORY(reader->import->error);
    }
    faces->items[faces->count] = (uint32_t)count;
    faces->count += count > 0;
    for (size_t corner = 0; corner < count; corner++) {
        if (!place_corner(reader, element, corner, &faces->items[faces->count++])) {
            return false;
        }
    }
    return true;
}

static bool add_edge(PlyReader *reader, const PlyElement *element) {
    return ARRAY_PUSH(&reader->indices, reader->values[PLY_FIRST_END]) &&
                   ARRAY_PUSH(&reader->indices, reader->values[PLY_SECOND_END])
               ? add_face(reader, element)
               : FAIL_OUT_OF_MEMORY(reader->import->error);
}

typedef bool RecordAdder(PlyReader *reader, const PlyElement *element);

// Leaves `add` NULL for an element that is of no use.
static bool choose_adder(Import *import, const PlyElement *element, RecordAdder **add) {
    const bool *const has = element->has;
    if (has[PLY_SPLAT_COLOR]) {
        import_omit(import, "the shapes and colours of its Gaussian splats", NULL);
    }
    if (span_is(element->name, "vertex")) {
        *add = add_vertex;
        return (has[PLY_X] && has[PLY_Y]) || FAIL(import->error, "its vertices have no x and y");
    }
    if (span_is(element->name, "face")) {
        *add = add_face;
        return has[PLY_INDICES] || FAIL(import->error, "its faces have no vertex_indices");
    }
    if (span_is(element->name, "material")) {
        import_omit(import, "its PLY materials", NULL);
    }
    *add = has[PLY_FIRST_END] && has[PLY_SECOND_END] ? add_edge : NULL;
    return !span_is(element->name, "tristrips") ||
           FAIL(import->error, "PLY triangle strips are not supported; save it with faces");
}

static bool read_element(PlyReader *reader, const PlyElement *element) {
    RecordAdder *add = NULL;
    bool done = choose_adder(reader->import, element, &add);
    memset(reader->values, 0, sizeof reader->values);
    for (size_t index = 0; done && index < element->count; index++) {
        const char *const start = reader->data.start;
        reader->indices.count = 0;
        reader->corner_uvs.count = 0;
        for (size_t i = 0; done && i < element->properties.count; i++) {
            done = read_property(reader, &element->properties.items[i]);
        }
        if (!done || reader->data.start == start) {
            return FAIL(reader->import->error, "it is cut off or broken at %.*s %zu of %zu",
                        SPAN_SHOWN(element->name), index + 1, element->count);
        }
        done = !add || add(reader, element);
    }
    return done;
}

static bool read_elements(PlyReader *reader) {
    for (size_t i = 0; i < reader->header.elements.count; i++) {
        const PlyElement *const element = &reader->header.elements.items[i];
        if (element->count > 0 && element->properties.count > 0 && !read_element(reader, element)) {
            return false;
        }
    }
    double extra = 0;
    if (reader->header.encoding == PLY_TEXT && scan_number(&reader->data, &extra)) {
        return FAIL(reader->import->error, "it holds more numbers than its header counts");
    }
    return reader->vertices.count > 0 || FAIL(reader->import->error, "it has no vertices");
}

static bool read_texture(Import *import, Span written, ModelMap *map) {
    if (span_is_empty(written) || import->options.skips_color_maps) {
        return true;
    }
    const char *const name = arena_text(&import->arena, written.start, span_length(written));
    const char *const path = import_locate(import, import->path, name ? name : "");
    return path && import_image_file(import, path, false, map);
}

static void read_vertex(const void *source, size_t index, SourceVertex *vertex) {
    const PlyReader *const reader = source;
    *vertex = reader->vertices.items[index];
    color_normalize(vertex->color, reader->greatest_color);
}

static bool add_mesh(PlyReader *reader, Builder *builder) {
    Import *const import = reader->import;
    Material material = MATERIAL_WHITE;
    const size_t count = reader->vertices.count;
    if (!read_texture(import, reader->header.texture, &material.shading.color_map)) {
        return false;
    }
    buffer_release(&import->content);
    return (reader->faces.count > 0 ||
            faces_add_in_order(import, &reader->faces, count, PRIMITIVE_POINTS)) &&
           builder_add_mesh(builder, &(SourceMesh){&material, reader->faces, count, read_vertex,
                                                   reader, .has_uvs = reader->has_uvs});
}

bool ply_read(Import *import, Builder *builder) {
    static const char binary[] = "format binary";
    Buffer *const content = &import->content;
    const bool is_binary = memmem(content->data, content->length, binary, strlen(binary)) != NULL;
    if (!is_binary && !encoding_normalize(content, import->error)) {
        return false;
    }
    PlyReader reader = {.import = import, .data = span_of_buffer(content)};
    const bool done = ply_header_read(&reader.data, &reader.header, import->error) &&
                      read_elements(&reader) && add_mesh(&reader, builder);
    ply_header_release(&reader.header);
    free(reader.indices.items);
    free(reader.corner_uvs.items);
    free(reader.vertices.items);
    free(reader.faces.items);
    return done;
}
