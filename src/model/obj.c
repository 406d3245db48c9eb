// Wavefront OBJ. A face may use what is defined after it, so meshes are built once all is read.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "model/mtl.h"

typedef enum { LIST_POSITIONS, LIST_UVS, LIST_NORMALS, LIST_COUNT } ListKind;

typedef struct {
    double numbers[3];
} Triple;

typedef struct {
    ARRAY(Triple) entries;
    size_t highest_index; // that a face uses, from 1
    size_t highest_line;
} List;

typedef struct {
    uint32_t index[LIST_COUNT]; // from 1; 0 where there is none
} Corner;

// The faces from one usemtl to the next.
typedef struct {
    const char *material; // NULL before the first
    size_t first;         // in the list of faces
    bool has_uvs;
} Group;

typedef struct {
    Import *import;
    size_t line;
    const char *missing_library;
    List lists[LIST_COUNT];
    ARRAY(Triple) colors; // of the positions, as far as the last that has one
    bool colors_to_255;
    ARRAY(Corner) corners;          // what the faces index
    ARRAY(uint32_t) latest_corners; // for each position, so that faces share their corners
    FaceList faces;
    ARRAY(Group) groups;
} ObjReader;

#define FAIL_AT_LINE(reader, format, ...)                                                          \
    import_fail((reader)->import, "line %zu: " format, (reader)->line, __VA_ARGS__)

// The next word, unless a comment has begun.
static bool scan_argument(Span *rest, Span *word) {
    *word = scan_word(rest);
    return !span_is_empty(*word) && *word->start != '#';
}

static double read_number(ObjReader *reader, ListKind kind, Span word) {
    Span rest = word;
    double number = 0;
    // What follows a stray sign, as in 3.1+e2, is ignored by other readers too.
    if (scan_decimal(&rest, &number) && isfinite((float)number) &&
        (span_is_empty(rest) || *rest.start == '+' || *rest.start == '-')) {
        // Version 1.0 rounded the fraction by itself, and goldens show the last bit at edges.
        return trunc(number) + (float)(number - trunc(number));
    }
    // Exporters write NaN for the normal or uv of a face with no area.
    if (kind == LIST_POSITIONS || !scan_number(&(Span){word.start, word.end}, &number)) {
        const bool comma = memchr(word.start, ',', span_length(word)) != NULL;
        FAIL_AT_LINE(reader, "'%.*s' is not a finite number%s", SPAN_SHOWN(word),
                     comma ? "; write a decimal point, not a comma" : "");
    }
    return 0;
}

static void read_list_entry(ObjReader *reader, ListKind kind, Span keyword, Span rest) {
    Import *const import = reader->import;
    Span words[6];
    size_t count = 0;
    while (count < COUNT_OF(words) && scan_argument(&rest, &words[count])) {
        count++;
    }
    if (count < (kind == LIST_UVS ? 1 : 3)) {
        FAIL_AT_LINE(reader, "too few numbers after '%.*s'", SPAN_SHOWN(keyword));
    }
    // A position's fourth number is a weight, which only curves use; six end in a colour.
    const bool colored = kind == LIST_POSITIONS && count == 6;
    Triple read[2] = {0};
    for (size_t i = 0; i < (colored ? 6 : MIN(count, kind == LIST_UVS ? 2U : 3U)); i++) {
        read[i / 3].numbers[i % 3] = read_number(reader, kind, words[i]);
        reader->colors_to_255 |= i >= 3 && read[1].numbers[i % 3] > 2;
    }
    List *const list = &reader->lists[kind];
    while (colored && !import->failed && reader->colors.count <= list->entries.count) {
        const bool is_own = reader->colors.count == list->entries.count;
        IMPORT_PUSH(import, &reader->colors, is_own ? read[1] : (Triple){{1, 1, 1}});
    }
    import_allocated(
        import, ARRAY_PUSH(&list->entries, read[0]) &&
                    (kind != LIST_POSITIONS || ARRAY_PUSH(&reader->latest_corners, UINT32_MAX)));
    import_check_size(import, list->entries.count, 0);
}

// Some exporters fill in the slots of lists that they never wrote, so only positions must exist.
static void fail_index(const ObjReader *reader, ListKind kind, double number) {
    static const char *const names[] = {"vertex", "texture coordinate", "normal"};
    const size_t count = reader->lists[kind].entries.count;
    if (kind == LIST_POSITIONS || (number != 0 && count > 0)) {
        FAIL_AT_LINE(reader, "%s index %.0f is out of range; there are %zu", names[kind], number,
                     count);
    }
}

static uint32_t resolve_index(ObjReader *reader, ListKind kind, double number) {
    List *const list = &reader->lists[kind];
    const double index = number < 0 ? (double)list->entries.count + 1 + number : number;
    if (index < 1 || index > UINT32_MAX) {
        fail_index(reader, kind, number);
        return 0;
    }
    if ((uint32_t)index > list->highest_index) {
        list->highest_index = (uint32_t)index;
        list->highest_line = reader->line;
    }
    return (uint32_t)index;
}

static void read_corner(ObjReader *reader, Span word) {
    Corner corner = {0};
    Span rest = word;
    bool fractional = false;
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        double number = 0;
        corner.index[kind] = scan_decimal(&rest, &number) ? resolve_index(reader, kind, number) : 0;
        fractional |= number != trunc(number);
        if (span_is_empty(rest) || *rest.start != '/') {
            break;
        }
        rest.start++;
    }
    if (!span_is_empty(rest) || fractional || corner.index[LIST_POSITIONS] == 0) {
        FAIL_AT_LINE(reader, "'%.*s' is not an index", SPAN_SHOWN(word));
    }
    const size_t position = corner.index[LIST_POSITIONS] - 1;
    const bool is_defined = position < reader->latest_corners.count;
    uint32_t *const latest =
        is_defined ? &reader->latest_corners.items[position] : &(uint32_t){UINT32_MAX};
    if (*latest >= reader->corners.count ||
        memcmp(&reader->corners.items[*latest], &corner, sizeof corner) != 0) {
        *latest = (uint32_t)reader->corners.count;
        IMPORT_PUSH(reader->import, &reader->corners, corner);
    }
    reader->groups.items[reader->groups.count - 1].has_uvs |= corner.index[LIST_UVS] > 0;
    IMPORT_PUSH(reader->import, &reader->faces, *latest);
}

// A statement of f is one face. One of l is a face for each segment, and one of p for each point.
static void read_element(ObjReader *reader, Primitive primitive, Span rest) {
    FaceList *const faces = &reader->faces;
    size_t face = 0;
    size_t count = 0;
    for (Span word; scan_argument(&rest, &word); count++) {
        if (count == 0 || (primitive != PRIMITIVE_TRIANGLES && count >= primitive)) {
            const bool joined = count > 0 && primitive == PRIMITIVE_LINES;
            face = faces->count;
            const uint32_t last = joined ? faces->items[face - 1] : 0;
            if (!import_allocated(reader->import, ARRAY_PUSH(faces, joined) &&
                                                      (!joined || ARRAY_PUSH(faces, last)))) {
                return;
            }
        }
        read_corner(reader, word);
        faces->items[face]++;
    }
    if (count > 0 && count < primitive) {
        FAIL_AT_LINE(reader, "a %s needs at least %d corners",
                     primitive == PRIMITIVE_LINES ? "line" : "face", (int)primitive);
    }
}

static void read_statement(ObjReader *reader, Span keyword, Span rest) {
    Import *const import = reader->import;
    if (span_is(keyword, "f")) {
        read_element(reader, PRIMITIVE_TRIANGLES, rest);
    } else if (span_is(keyword, "v")) {
        read_list_entry(reader, LIST_POSITIONS, keyword, rest);
    } else if (span_is(keyword, "vt") || span_is(keyword, "vn")) {
        read_list_entry(reader, span_is(keyword, "vt") ? LIST_UVS : LIST_NORMALS, keyword, rest);
    } else if (span_is(keyword, "l") || span_is(keyword, "p")) {
        read_element(reader, span_is(keyword, "l") ? PRIMITIVE_LINES : PRIMITIVE_POINTS, rest);
    } else if (span_is(keyword, "usemtl")) {
        const char *const name = IMPORT_PRINTF(import, "%.*s", SPAN_WHOLE(span_trim(rest)));
        const char *const current = reader->groups.items[reader->groups.count - 1].material;
        if (!current || strcmp(name, current) != 0) {
            IMPORT_PUSH(import, &reader->groups, (Group){name, reader->faces.count});
        }
    } else if (span_is(keyword, "mtllib")) {
        mtl_add_libraries(import, rest, &reader->missing_library);
    } else if (span_is(keyword, "curv") || span_is(keyword, "surf")) {
        import_omit(import, "its free-form curves and surfaces", NULL);
    }
}

// A backslash continues a line, but not a comment, which may well end in a Windows folder.
static Span scan_continued_line(ObjReader *reader, Span *text) {
    Span line = scan_line(text);
    for (Span last = line; !span_is_empty(last) && last.end[-1] == '\\' &&
                           !memchr(last.start, '#', span_length(last));
         line.end = last.end) {
        char *const content = reader->import->content.data;
        content[last.end - 1 - content] = ' ';
        last = scan_line(text);
        reader->line++;
    }
    reader->line++;
    return line;
}

static void read_statements(ObjReader *reader) {
    Import *const import = reader->import;
    for (Span text = span_of_buffer(&import->content); !import->failed && !span_is_empty(text);) {
        Span line = scan_continued_line(reader, &text);
        const Span keyword = scan_word(&line);
        read_statement(reader, keyword, line);
    }
    buffer_release(&import->content);
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        reader->line = reader->lists[kind].highest_line;
        if (reader->lists[kind].highest_index > reader->lists[kind].entries.count) {
            fail_index(reader, kind, (double)reader->lists[kind].highest_index);
        }
    }
}

static void make_point_cloud(ObjReader *reader) {
    const size_t count = reader->lists[LIST_POSITIONS].entries.count;
    if (count == 0 || reader->lists[LIST_UVS].entries.count > 0) {
        import_fail(reader->import, "it has no %s",
                    count == 0 ? "vertices" : "faces; is it cut off?");
    }
    for (uint32_t i = 1; i <= count; i++) {
        IMPORT_PUSH(reader->import, &reader->corners, (Corner){{i}});
    }
    faces_add_in_order(reader->import, &reader->faces, count, PRIMITIVE_POINTS);
}

static void read_vertex(const void *source, size_t corner, SourceVertex *vertex) {
    const ObjReader *const reader = source;
    const uint32_t *const index = reader->corners.items[corner].index;
    Triple read[LIST_COUNT] = {0};
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        if (index[kind] > 0 && index[kind] <= reader->lists[kind].entries.count) {
            read[kind] = reader->lists[kind].entries.items[index[kind] - 1];
        }
    }
    for (size_t i = 0; i < 3; i++) {
        vertex->position[i] = read[LIST_POSITIONS].numbers[i];
        vertex->normal[i] = (float)read[LIST_NORMALS].numbers[i];
        if (index[LIST_POSITIONS] <= reader->colors.count) {
            vertex->color[i] = (float)reader->colors.items[index[LIST_POSITIONS] - 1].numbers[i];
        }
    }
    vertex->uv[UV_COLOR][0] = (float)read[LIST_UVS].numbers[0];
    vertex->uv[UV_COLOR][1] = 1 - (float)read[LIST_UVS].numbers[1];
}

void obj_read(Import *import) {
    ObjReader reader = {.import = import};
    import->failed = !encoding_normalize(&import->content, import->error);
    IMPORT_PUSH(import, &reader.groups, (Group){0});
    read_statements(&reader);
    if (reader.faces.count == 0) {
        make_point_cloud(&reader);
    }
    for (size_t i = 0; !import->failed && i < reader.groups.count; i++) {
        const Group *const group = &reader.groups.items[i];
        const size_t end = i + 1 < reader.groups.count ? group[1].first : reader.faces.count;
        const Material material =
            mtl_use(import, end > group->first ? group->material : NULL, reader.missing_library);
        const FaceList faces = {reader.faces.items + group->first, end - group->first};
        SourceMesh mesh = {&material, faces, reader.corners.count, read_vertex, &reader};
        mesh.has_uvs = group->has_uvs && reader.lists[LIST_UVS].entries.count > 0;
        mesh.colors_to_255 = reader.colors_to_255;
        builder_add_mesh(import, &mesh);
    }
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        free(reader.lists[kind].entries.items);
    }
    free(reader.colors.items);
    free(reader.corners.items);
    free(reader.latest_corners.items);
    free(reader.faces.items);
    free(reader.groups.items);
}
