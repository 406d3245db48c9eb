// Wavefront OBJ. A face may use what is defined after it, so meshes are built once all is read.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "model/formats.h"
#include "model/mtl.h"

typedef enum { LIST_POSITIONS, LIST_UVS, LIST_NORMALS, LIST_COUNT } ListKind;

// The entries of v, vt or vn, at three numbers each.
typedef struct {
    ARRAY(double) numbers;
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
    MaterialTable materials;
    List lists[LIST_COUNT];
    ARRAY(float) colors; // three to a position, as far as the last that has them
    float greatest_color[4];
    ARRAY(Corner) corners;          // what the faces index
    ARRAY(uint32_t) latest_corners; // for each position, so that faces share their corners
    FaceList faces;
    ARRAY(Group) groups;
} ObjReader;

#define FAIL_AT_LINE(reader, format, ...)                                                          \
    FAIL((reader)->import->error, "line %zu: " format, (reader)->line, __VA_ARGS__)

static size_t list_count(const ObjReader *reader, ListKind kind) {
    return reader->lists[kind].numbers.count / 3;
}

// The next word, unless a comment has begun.
static bool scan_argument(Span *rest, Span *word) {
    *word = scan_word(rest);
    return !span_is_empty(*word) && *word->start != '#';
}

static bool read_number(ObjReader *reader, ListKind kind, Span word, double *number) {
    Span rest = word;
    // What follows a stray sign, as in 3.1+e2, is ignored by other readers too.
    if (scan_decimal(&rest, number) && isfinite((float)*number) &&
        (span_is_empty(rest) || *rest.start == '+' || *rest.start == '-')) {
        // Version 1.0 rounded the fraction by itself, and goldens show the last bit at edges.
        *number = trunc(*number) + (float)(*number - trunc(*number));
        return true;
    }
    // Exporters write NaN for the normal or uv of a face with no area.
    const bool excused = kind != LIST_POSITIONS && span_to_number(word, number);
    *number = 0;
    const bool comma = memchr(word.start, ',', span_length(word)) != NULL;
    return excused || FAIL_AT_LINE(reader, "'%.*s' is not a finite number%s", SPAN_SHOWN(word),
                                   comma ? "; write a decimal point, not a comma" : "");
}

// Gives the newest position a colour, and white to those before it that have none.
static bool add_color(ObjReader *reader, const double rgb[3]) {
    const size_t end = reader->lists[LIST_POSITIONS].numbers.count;
    for (size_t i = reader->colors.count; i < end; i++) {
        if (!ARRAY_PUSH(&reader->colors, i + 3 < end ? 1 : (float)rgb[i % 3])) {
            return FAIL_OUT_OF_MEMORY(reader->import->error);
        }
    }
    color_note_greatest(reader->greatest_color,
                        (const float[4]){(float)rgb[0], (float)rgb[1], (float)rgb[2]});
    return true;
}

static bool read_list_entry(ObjReader *reader, ListKind kind, Span keyword, Span rest) {
    Span words[6];
    size_t count = 0;
    while (count < COUNT_OF(words) && scan_argument(&rest, &words[count])) {
        count++;
    }
    if (count < (kind == LIST_UVS ? 1 : 3)) {
        return FAIL_AT_LINE(reader, "too few numbers after '%.*s'", SPAN_SHOWN(keyword));
    }
    // A position's fourth number is a weight, which only curves use; six end in a colour.
    const bool colored = kind == LIST_POSITIONS && count == 6;
    const size_t wanted = colored ? 6 : MIN(count, kind == LIST_UVS ? 2U : 3U);
    double numbers[6] = {0};
    for (size_t i = 0; i < wanted; i++) {
        if (!read_number(reader, kind, words[i], &numbers[i])) {
            return false;
        }
    }
    List *const list = &reader->lists[kind];
    if (!ARRAY_RESERVE(&list->numbers, 3) ||
        (kind == LIST_POSITIONS && !ARRAY_PUSH(&reader->latest_corners, UINT32_MAX))) {
        return FAIL_OUT_OF_MEMORY(reader->import->error);
    }
    memcpy(list->numbers.items + list->numbers.count, numbers, 3 * sizeof *numbers);
    list->numbers.count += 3;
    return import_check_size(reader->import, list_count(reader, kind), 0) &&
           (!colored || add_color(reader, numbers + 3));
}

static bool fail_index(const ObjReader *reader, ListKind kind, double number) {
    static const char *const names[] = {"vertex", "texture coordinate", "normal"};
    return FAIL_AT_LINE(reader, "%s index %.0f is out of range; there are %zu", names[kind], number,
                        list_count(reader, kind));
}

// Some exporters fill in the slots of lists that they never wrote, so only positions must exist.
static bool resolve_index(ObjReader *reader, ListKind kind, double number, uint32_t *index) {
    List *const list = &reader->lists[kind];
    const double resolved = number < 0 ? (double)list_count(reader, kind) + 1 + number : number;
    if (resolved < 1 || resolved > UINT32_MAX) {
        return (kind != LIST_POSITIONS && (number == 0 || list->numbers.count == 0)) ||
               fail_index(reader, kind, number);
    }
    *index = (uint32_t)resolved;
    if (*index > list->highest_index) {
        list->highest_index = *index;
        list->highest_line = reader->line;
    }
    return true;
}

static bool check_highest_indices(ObjReader *reader) {
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        const size_t count = list_count(reader, kind);
        if (reader->lists[kind].highest_index > count && (kind == LIST_POSITIONS || count > 0)) {
            reader->line = reader->lists[kind].highest_line;
            return fail_index(reader, kind, (double)reader->lists[kind].highest_index);
        }
    }
    return true;
}

static bool add_corner(ObjReader *reader, Corner corner) {
    const size_t position = corner.index[LIST_POSITIONS] - 1;
    uint32_t undefined = UINT32_MAX;
    uint32_t *const latest = position < reader->latest_corners.count
                                 ? &reader->latest_corners.items[position]
                                 : &undefined;
    if (*latest == UINT32_MAX ||
        memcmp(&reader->corners.items[*latest], &corner, sizeof corner) != 0) {
        *latest = (uint32_t)reader->corners.count;
        if (!ARRAY_PUSH(&reader->corners, corner)) {
            return FAIL_OUT_OF_MEMORY(reader->import->error);
        }
    }
    reader->groups.items[reader->groups.count - 1].has_uvs |= corner.index[LIST_UVS] > 0;
    return ARRAY_PUSH(&reader->faces, *latest) || FAIL_OUT_OF_MEMORY(reader->import->error);
}

static bool read_corner(ObjReader *reader, Span word) {
    Corner corner = {0};
    Span rest = word;
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        double number = 0;
        if (scan_integer(&rest, &number) &&
            !resolve_index(reader, kind, number, &corner.index[kind])) {
            return false;
        }
        if (span_is_empty(rest) || *rest.start != '/') {
            break;
        }
        rest.start++;
    }
    return span_is_empty(rest) && corner.index[LIST_POSITIONS] > 0
               ? add_corner(reader, corner)
               : FAIL_AT_LINE(reader, "'%.*s' is not an index", SPAN_SHOWN(word));
}

// A statement of f is one face. One of l is a face for each segment, and one of p for each point.
static bool read_element(ObjReader *reader, Primitive primitive, Span rest) {
    FaceList *const faces = &reader->faces;
    size_t face = 0;
    size_t count = 0;
    for (Span word; scan_argument(&rest, &word); count++) {
        if (count == 0 || (primitive != PRIMITIVE_TRIANGLES && count >= primitive)) {
            const bool joined = count > 0 && primitive == PRIMITIVE_LINES;
            face = faces->count;
            const uint32_t last_corner = joined ? faces->items[face - 1] : 0;
            if (!ARRAY_PUSH(faces, joined) || (joined && !ARRAY_PUSH(faces, last_corner))) {
                return FAIL_OUT_OF_MEMORY(reader->import->error);
            }
        }
        if (!read_corner(reader, word)) {
            return false;
        }
        faces->items[face]++;
    }
    return count == 0 || count >= primitive ||
           FAIL_AT_LINE(reader, "a %s needs at least %d corners",
                        primitive == PRIMITIVE_LINES ? "line" : "face", (int)primitive);
}

static bool begin_group(ObjReader *reader, Span name) {
    const char *const material = arena_text(&reader->import->arena, name.start, span_length(name));
    const char *const current = reader->groups.items[reader->groups.count - 1].material;
    return (material && current && strcmp(material, current) == 0) ||
           (material && ARRAY_PUSH(&reader->groups, (Group){material, reader->faces.count})) ||
           FAIL_OUT_OF_MEMORY(reader->import->error);
}

static bool read_statement(ObjReader *reader, Span keyword, Span rest) {
    if (span_is(keyword, "f")) {
        return read_element(reader, PRIMITIVE_TRIANGLES, rest);
    }
    static const char *const list_keywords[] = {"v", "vt", "vn"};
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        if (span_is(keyword, list_keywords[kind])) {
            return read_list_entry(reader, kind, keyword, rest);
        }
    }
    if (span_is(keyword, "l") || span_is(keyword, "p")) {
        return read_element(reader, span_is(keyword, "l") ? PRIMITIVE_LINES : PRIMITIVE_POINTS,
                            rest);
    }
    if (span_is(keyword, "usemtl")) {
        return begin_group(reader, span_trim(rest));
    }
    if (span_is(keyword, "curv") || span_is(keyword, "surf")) {
        import_omit(reader->import, "free-form curves and surfaces", NULL);
    }
    return !span_is(keyword, "mtllib") || mtl_add_libraries(&reader->materials, rest);
}

// Leaves a carriage return at each join, by which the lines can still be counted.
static bool join_continued_lines(Buffer *text) {
    const char *from = text->data;
    for (char *at = text->data; (at = strstr(at, "\\\n")); from = at += 2) {
        const char *const before = memrchr(from, '\n', (size_t)(at - from));
        const char *const line = before ? before + 1 : from;
        // A comment may well end in a Windows folder.
        if (!memchr(line, '#', (size_t)(at - line))) {
            at[0] = ' ';
            at[1] = '\r';
        }
    }
    return from != text->data;
}

static bool read_statements(ObjReader *reader) {
    const bool has_joins = join_continued_lines(&reader->import->content);
    Span text = span_of_buffer(&reader->import->content);
    for (reader->line = 1; !span_is_empty(text); reader->line++) {
        Span line = scan_line(&text);
        const Span keyword = scan_word(&line);
        if (!read_statement(reader, keyword, line)) {
            return false;
        }
        for (const char *at = line.start; has_joins && at < line.end; at++) {
            reader->line += *at == '\r';
        }
    }
    buffer_release(&reader->import->content);
    return check_highest_indices(reader);
}

static bool make_point_cloud(ObjReader *reader) {
    const size_t count = list_count(reader, LIST_POSITIONS);
    if (count == 0 || list_count(reader, LIST_UVS) > 0) {
        return FAIL(reader->import->error, "it has no %s",
                    count == 0 ? "vertices" : "faces; is it cut off?");
    }
    for (uint32_t i = 1; i <= count; i++) {
        if (!ARRAY_PUSH(&reader->corners, (Corner){{i}})) {
            return FAIL_OUT_OF_MEMORY(reader->import->error);
        }
    }
    return faces_add_in_order(reader->import, &reader->faces, count, PRIMITIVE_POINTS);
}

static const double *entry_at(const ObjReader *reader, size_t corner, ListKind kind) {
    static const double zeros[3] = {0};
    const size_t index = reader->corners.items[corner].index[kind];
    const bool exists = index > 0 && index <= list_count(reader, kind);
    return exists ? reader->lists[kind].numbers.items + 3 * (index - 1) : zeros;
}

static void read_vertex(const void *source, size_t corner, SourceVertex *vertex) {
    const ObjReader *const reader = source;
    const size_t color = 3 * (size_t)(reader->corners.items[corner].index[LIST_POSITIONS] - 1);
    for (size_t i = 0; i < 3; i++) {
        vertex->position[i] = entry_at(reader, corner, LIST_POSITIONS)[i];
        vertex->normal[i] = (float)entry_at(reader, corner, LIST_NORMALS)[i];
        vertex->color[i] = color < reader->colors.count ? reader->colors.items[color + i] : 1;
    }
    vertex->uv[UV_COLOR][0] = (float)entry_at(reader, corner, LIST_UVS)[0];
    vertex->uv[UV_COLOR][1] = 1 - (float)entry_at(reader, corner, LIST_UVS)[1];
    color_normalize(vertex->color, reader->greatest_color);
}

static bool add_meshes(ObjReader *reader, Builder *builder) {
    for (size_t i = 0; i < reader->groups.count; i++) {
        const Group *const group = &reader->groups.items[i];
        const size_t end = i + 1 < reader->groups.count ? group[1].first : reader->faces.count;
        Material material = MATERIAL_WHITE;
        const SourceMesh mesh = {
            .material = &material,
            .faces = {reader->faces.items + group->first, end - group->first},
            .vertex_count = reader->corners.count,
            .read_vertex = read_vertex,
            .source = reader,
            .has_uvs = group->has_uvs && list_count(reader, LIST_UVS) > 0,
        };
        if (mesh.faces.count > 0 &&
            !((!group->material || mtl_use(&reader->materials, group->material, &material)) &&
              builder_add_mesh(builder, &mesh))) {
            return false;
        }
    }
    return true;
}

bool obj_read(Import *import, Builder *builder) {
    ObjReader reader = {.import = import, .materials = {.import = import}};
    const bool done =
        (ARRAY_PUSH(&reader.groups, (Group){0}) || FAIL_OUT_OF_MEMORY(import->error)) &&
        encoding_normalize(&import->content, import->error) && read_statements(&reader) &&
        (reader.faces.count > 0 || make_point_cloud(&reader)) && add_meshes(&reader, builder);
    for (ListKind kind = 0; kind < LIST_COUNT; kind++) {
        free(reader.lists[kind].numbers.items);
    }
    free(reader.colors.items);
    free(reader.corners.items);
    free(reader.latest_corners.items);
    free(reader.faces.items);
    free(reader.groups.items);
    mtl_release(&reader.materials);
    return done;
}
