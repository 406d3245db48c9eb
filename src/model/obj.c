// Restates OBJ with only the statements that shape the model, each checked and plainly spelt.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "model/formats.h"
#include "model/mtl.h"

typedef enum { LIST_POSITIONS, LIST_UVS, LIST_NORMALS, LIST_COUNT } VertexList;

typedef struct {
    size_t index[LIST_COUNT]; // from 1; 0 where there is none
} Corner;

typedef struct {
    Import *import;
    MaterialTable materials;
    size_t line;
    size_t total[LIST_COUNT];
    bool has_colors;

    size_t seen[LIST_COUNT];
    size_t corner_count;
    ARRAY(Corner) corners; // of the statement at hand
    Buffer lists;          // Assimp wants these before the faces that use them
    Buffer faces;
} ObjReader;

typedef bool StatementReader(ObjReader *reader, Span keyword, Span rest);

#define FAIL_AT_LINE(reader, format, ...)                                                          \
    FAIL((reader)->import->error, "line %zu: " format, (reader)->line, __VA_ARGS__)

static VertexList list_of(Span keyword) {
    if (span_is(keyword, "v")) {
        return LIST_POSITIONS;
    }
    if (span_is(keyword, "vt")) {
        return LIST_UVS;
    }
    return span_is(keyword, "vn") ? LIST_NORMALS : LIST_COUNT;
}

// The next word, unless a comment has begun.
static bool scan_argument(Span *rest, Span *word) {
    *word = scan_word(rest);
    return !span_is_empty(*word) && *word->start != '#';
}

static size_t count_arguments(Span rest) {
    size_t count = 0;
    for (Span word; scan_argument(&rest, &word);) {
        count++;
    }
    return count;
}

// The first pass: what a statement may rely on although it comes later in the file.
static bool survey(ObjReader *reader, Span keyword, Span rest) {
    const VertexList list = list_of(keyword);
    if (list == LIST_COUNT) {
        return !span_is(keyword, "mtllib") || mtl_add_libraries(&reader->materials, rest);
    }
    reader->total[list]++;
    reader->has_colors |= list == LIST_POSITIONS && count_arguments(rest) >= 6;
    return import_check_vertex_count(reader->import, reader->total[list]);
}

// Assimp does not count a word as a number if it begins with its point.
static void append_decimal(Buffer *text, Span number) {
    buffer_append_text(text, *number.start == '-' ? " -" : " ");
    number.start += *number.start == '-' || *number.start == '+';
    if (*number.start == '.') {
        buffer_append_text(text, "0");
    }
    buffer_append(text, number.start, span_length(number));
}

static bool restate_number(ObjReader *reader, VertexList list, Span word) {
    Span rest = word;
    double number = 0;
    // What follows a stray sign, as in 3.1+e2, is ignored by other readers too.
    const bool decimal = scan_decimal(&rest, &number) &&
                         (span_is_empty(rest) || *rest.start == '+' || *rest.start == '-');
    if (decimal && isfinite((float)number)) {
        append_decimal(&reader->lists, (Span){word.start, rest.start});
        return true;
    }
    if (list == LIST_POSITIONS || !span_to_number(word, &number)) {
        const bool comma = memchr(word.start, ',', span_length(word)) != NULL;
        return FAIL_AT_LINE(reader, "'%.*s' is not a finite number%s", SPAN_SHOWN(word),
                            comma ? "; write a decimal point, not a comma" : "");
    }
    // Exporters write NaN for the normal or uv of a face with no area.
    buffer_append_text(&reader->lists, " 0");
    return true;
}

static bool restate_list_entry(ObjReader *reader, VertexList list, Span rest) {
    static const char *const keywords[] = {"v", "vt", "vn"};
    const size_t count = count_arguments(rest);
    if (count < (list == LIST_UVS ? 1 : 3)) {
        return FAIL_AT_LINE(reader, "too few numbers after '%s'", keywords[list]);
    }
    // A position's fourth number is a weight, which only curves use.
    const bool colored = list == LIST_POSITIONS && count >= 6;
    const size_t wanted = (list == LIST_UVS ? 2U : 3U) + (colored ? 3U : 0U);
    buffer_append_text(&reader->lists, keywords[list]);
    for (size_t i = 0; i < wanted; i++) {
        if (!restate_number(reader, list, i < count ? scan_word(&rest) : span_of("0"))) {
            return false;
        }
    }
    const bool lacks_color = list == LIST_POSITIONS && reader->has_colors && !colored;
    buffer_append_text(&reader->lists, lacks_color ? " 1 1 1\n" : "\n");
    reader->seen[list]++;
    return true;
}

static bool resolve_index(const ObjReader *reader, VertexList list, double number, size_t *index) {
    static const char *const names[] = {"vertex", "texture coordinate", "normal"};
    const size_t known = number < 0 ? reader->seen[list] : reader->total[list];
    if (list != LIST_POSITIONS && (number == 0 || reader->total[list] == 0)) {
        return true; // some exporters fill in the slots of lists that they never wrote
    }
    if (fabs(number) < 1 || fabs(number) > (double)known) {
        return FAIL_AT_LINE(reader, "%s index %.0f is out of range; there are %zu", names[list],
                            number, known);
    }
    *index = (size_t)(number < 0 ? (double)known + 1 + number : number);
    return true;
}

static bool read_corner(ObjReader *reader, Span word) {
    Corner corner = {0};
    Span rest = word;
    for (VertexList list = 0; list < LIST_COUNT && !span_is_empty(rest); list++) {
        double number = 0;
        if (scan_decimal(&rest, &number) &&
            !resolve_index(reader, list, number, &corner.index[list])) {
            return false;
        }
        if (span_is_empty(rest) || *rest.start != '/') {
            break;
        }
        rest.start++;
    }
    const bool fractional = memchr(word.start, '.', span_length(word)) != NULL;
    if (fractional || !span_is_empty(rest) || corner.index[LIST_POSITIONS] == 0) {
        return FAIL_AT_LINE(reader, "'%.*s' is not an index", SPAN_SHOWN(word));
    }
    return ARRAY_PUSH(&reader->corners, corner) || FAIL_OUT_OF_MEMORY(reader->import->error);
}

// Written backwards by hand, because printf would take longer than all the rest.
static void append_corner(Buffer *text, const Corner *corner, size_t lists) {
    char spelling[LIST_COUNT * sizeof "18446744073709551615"];
    size_t start = sizeof spelling;
    while (lists-- > 0) {
        for (size_t index = corner->index[lists]; index > 0; index /= 10) {
            spelling[--start] = (char)('0' + index % 10);
        }
        spelling[--start] = lists > 0 ? '/' : ' ';
    }
    buffer_append(text, spelling + start, sizeof spelling - start);
}

static bool append_element(ObjReader *reader, const Corner *corners, size_t count) {
    buffer_append_text(&reader->faces, "f");
    for (size_t i = 0; i < count; i++) {
        const size_t *const index = corners[i].index;
        const size_t up_to_uv = index[LIST_UVS] ? 2 : 1;
        append_corner(&reader->faces, &corners[i], index[LIST_NORMALS] ? 3 : up_to_uv);
    }
    buffer_append_text(&reader->faces, "\n");
    // Assimp gives each corner a vertex of its own.
    reader->corner_count += count;
    return import_check_vertex_count(reader->import, reader->corner_count);
}

static bool restate_element(ObjReader *reader, ModelPrimitive primitive, Span rest) {
    reader->corners.count = 0;
    for (Span word; scan_argument(&rest, &word);) {
        if (!read_corner(reader, word)) {
            return false;
        }
    }
    const size_t count = reader->corners.count;
    if (count > 0 && count < primitive) {
        return FAIL_AT_LINE(reader, "a %s needs at least %d corners",
                            primitive == PRIMITIVE_LINES ? "line" : "face", (int)primitive);
    }
    // Assimp takes a face of one or two corners for a point or a line, and reads it better so.
    const size_t size = primitive == PRIMITIVE_TRIANGLES ? MAX(count, 3) : primitive;
    for (size_t first = 0; first + size <= count; first++) {
        if (!append_element(reader, reader->corners.items + first, size)) {
            return false;
        }
    }
    return true;
}

static bool restate(ObjReader *reader, Span keyword, Span rest) {
    const VertexList list = list_of(keyword);
    if (list != LIST_COUNT) {
        return restate_list_entry(reader, list, rest);
    }
    if (span_is(keyword, "f")) {
        return restate_element(reader, PRIMITIVE_TRIANGLES, rest);
    }
    if (span_is(keyword, "l") || span_is(keyword, "p")) {
        return restate_element(reader, span_is(keyword, "l") ? PRIMITIVE_LINES : PRIMITIVE_POINTS, rest);
    }
    if (span_is(keyword, "usemtl")) {
        size_t index = 0;
        if (!mtl_find(&reader->materials, rest, &index)) {
            return false;
        }
        buffer_printf(&reader->faces, "usemtl %zu\n", index);
    }
    return true;
}

static bool read_statements(ObjReader *reader, StatementReader *read) {
    Span text = span_of_buffer(&reader->import->content);
    for (reader->line = 1; !span_is_empty(text); reader->line++) {
        Span line = scan_line(&text);
        const Span keyword = scan_word(&line);
        if (!read(reader, keyword, line)) {
            return false;
        }
        // A continued line holds a carriage return for each line that it took in.
        for (const char *at = line.start; (at = memchr(at, '\r', (size_t)(line.end - at))); at++) {
            reader->line++;
        }
    }
    return true;
}

static void join_continued_lines(Buffer *text) {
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
}

static bool restate_point_cloud(ObjReader *reader) {
    if (reader->total[LIST_POSITIONS] == 0) {
        return FAIL(reader->import->error, "it has no vertices");
    }
    if (reader->total[LIST_UVS] > 0) {
        return FAIL(reader->import->error, "it has no faces; is it cut off?");
    }
    for (size_t i = 1; i <= reader->total[LIST_POSITIONS]; i++) {
        if (!append_element(reader, &(Corner){{i}}, 1)) {
            return false;
        }
    }
    return true;
}

bool obj_prepare(Import *import) {
    if (!encoding_normalize(&import->content, import->error)) {
        return false;
    }
    if (!ARRAY_PUSH(&import->materials, MATERIAL_WHITE)) {
        return FAIL_OUT_OF_MEMORY(import->error);
    }
    join_continued_lines(&import->content);
    import->name = "model.obj";

    ObjReader reader = {.import = import, .materials = {.import = import}};
    buffer_append_text(&reader.faces, "o model\nusemtl 0\n");
    bool done = read_statements(&reader, survey) && read_statements(&reader, restate) &&
                (reader.corner_count > 0 || restate_point_cloud(&reader));
    if (done) {
        buffer_append(&reader.lists, reader.faces.data, reader.faces.length);
        reader.lists.failed |= reader.faces.failed;
        done = import_replace_content(import, &reader.lists);
    }
    buffer_release(&reader.lists);
    buffer_release(&reader.faces);
    free(reader.corners.items);
    mtl_release(&reader.materials);
    return done;
}
