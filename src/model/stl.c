// STL, as text or binary. Its normals are often zero or stale, and the winding tells the same.
#include <stdlib.h>

#include "base/encoding.h"
#include "model/builder.h"
#include "model/bytes.h"
#include "model/scan.h"

// A binary facet is a normal, three vertices and a 16-bit attribute.
enum { TITLE_SIZE = 80, HEADER_SIZE = 84, VECTOR_SIZE = 12, ATTRIBUTE_AT = 48, FACET_SIZE = 50 };

typedef struct {
    Import *import;
    size_t facets;
    ARRAY(double) coordinates; // of a text file
    const char *binary;        // the first facet of a binary one
    const uint8_t *base_color; // NULL, or what follows "COLOR=" in its title
    bool has_attributes;       // all zero means never filled in, not black
} StlReader;

static unsigned attribute_of(const StlReader *reader, size_t facet) {
    return (unsigned)bytes_read_number(reader->binary + facet * FACET_SIZE + ATTRIBUTE_AT,
                                       (NumberType){NUMBER_UNSIGNED, 2});
}

// Materialise puts a base colour in the title, and clears the top bit of a facet that has its own.
// VisCAM and SolidView set that bit instead, and keep the channels in the other order.
static unsigned facet_channel(const StlReader *reader, unsigned attribute, size_t channel) {
    const uint8_t *const base = reader->base_color;
    if (!reader->has_attributes || attribute >> 15 == (base != NULL)) {
        return base ? base[channel] : 255;
    }
    const unsigned five_bits = attribute >> 5 * (base ? channel : 2 - channel) & 31;
    return (five_bits * 255 + 15) / 31;
}

static void read_vertex(const void *source, size_t index, SourceVertex *vertex) {
    const StlReader *const reader = source;
    if (!reader->binary) {
        memcpy(vertex->position, reader->coordinates.items + 3 * index, sizeof vertex->position);
        return;
    }
    const char *const at = reader->binary + index / 3 * FACET_SIZE + (1 + index % 3) * VECTOR_SIZE;
    for (size_t i = 0; i < 3; i++) {
        vertex->position[i] = bytes_read_number(at + 4 * i, (NumberType){NUMBER_REAL, 4});
        vertex->color[i] = (float)facet_channel(reader, attribute_of(reader, index / 3), i) / 255;
    }
}

static void read_binary(StlReader *reader, const Buffer *content) {
    static const char marker[] = "COLOR=";
    const size_t present = (content->length - HEADER_SIZE) / FACET_SIZE;
    reader->facets = bytes_read_u32(content->data + TITLE_SIZE);
    if (present < reader->facets) {
        import_fail(reader->import, "it is cut off after %zu of %zu facets, or is not an STL file",
                    present, reader->facets);
    }
    const uint8_t *const found = memmem(content->data, TITLE_SIZE - 3, marker, strlen(marker));
    reader->base_color = found ? found + strlen(marker) : NULL;
    reader->binary = content->data + HEADER_SIZE;
    for (size_t i = 0; i < MIN(present, reader->facets); i++) {
        reader->has_attributes |= attribute_of(reader, i) != 0;
    }
}

static void read_line(StlReader *reader, Span line, size_t number, bool *in_solid) {
    while (!span_is_empty(line)) {
        const Span word = scan_word(&line);
        if (span_is(word, "solid") || span_is(word, "endsolid")) {
            *in_solid = span_is(word, "solid");
            break; // the rest is a name
        }
        if (span_is(word, "endfacet") && reader->coordinates.count != 9 * ++reader->facets) {
            import_fail(reader->import, "line %zu: a facet needs 3 vertices", number);
        }
        for (size_t axis = 0; axis < 3 && span_is(word, "vertex"); axis++) {
            double value = 0;
            if (!scan_number(&line, &value)) {
                import_fail(reader->import, "line %zu: a vertex needs 3 numbers", number);
            }
            IMPORT_PUSH(reader->import, &reader->coordinates, value);
            *in_solid = true;
        }
    }
}

static void read_text(StlReader *reader, Buffer *content) {
    const bool is_text = encoding_normalize(content, &(Error){""});
    Span text = span_of_buffer(content);
    if (!is_text || strncasecmp(span_trim(text).start, "solid", strlen("solid")) != 0) {
        import_fail(reader->import, "it is cut off, or is not an STL file");
    }
    bool in_solid = true;
    for (size_t number = 1; !reader->import->failed && !span_is_empty(text); number++) {
        read_line(reader, scan_line(&text), number, &in_solid);
    }
    if (in_solid || reader->coordinates.count != 9 * reader->facets) {
        import_fail(reader->import, "it is cut off before 'endsolid'");
    }
    buffer_release(content);
}

// A binary file's title may begin with "solid" too, but its count then holds a zero byte, or at
// least agrees with its size.
static bool looks_binary(const Buffer *content) {
    if (content->length < HEADER_SIZE) {
        return false;
    }
    const uint64_t facets = bytes_read_u32(content->data + TITLE_SIZE);
    const bool utf16 =
        memcmp(content->data, "\xff\xfe", 2) == 0 || memcmp(content->data, "\xfe\xff", 2) == 0;
    return HEADER_SIZE + facets * FACET_SIZE == content->length || (facets >> 24 == 0 && !utf16);
}

void stl_read(Import *import) {
    StlReader reader = {.import = import};
    if (looks_binary(&import->content)) {
        read_binary(&reader, &import->content);
    } else {
        read_text(&reader, &import->content);
    }
    if (reader.facets == 0) {
        import_fail(import, "it has no facets");
    }
    SourceMesh mesh = {&MATERIAL_WHITE, {0}, 3 * reader.facets, read_vertex, &reader};
    faces_add_in_order(import, &mesh.faces, reader.facets, PRIMITIVE_TRIANGLES);
    builder_add_mesh(import, &mesh);
    free(reader.coordinates.items);
    free(mesh.faces.items);
}
