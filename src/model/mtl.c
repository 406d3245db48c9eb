#include "model/mtl.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/file.h"

typedef struct {
    const char *file; // as it is written; NULL if there is no map
    float scale[3];
    float offset[3];
    ModelWrap wrap;
} MtlMap;

typedef struct MtlMaterial {
    Material material;
    const char *library;
    MtlMap color_map;
    MtlMap alpha_map;
    size_t opacity_line;
    bool has_dissolve;
    unsigned undrawn; // a bit for each of UNDRAWN that it has
    bool used;
} MtlMaterial;

typedef struct {
    MaterialTable *table;
    const char *path;
    size_t line;
    MtlMaterial *material; // NULL before the first `newmtl`
} MtlReader;

// Statements that would change the look. Ke counts only if it is not black.
static const char *const UNDRAWN[] = {"Ke",     "map_Ke", "map_Ks", "map_Ns",  "map_Pr",
                                      "map_Pm", "map_Tr", "bump",   "norm",    "map_bump",
                                      "disp",   "decal",  "refl",   "map_refl"};

static const char *copy_file_name(Import *import, Span name) {
    const char *const comment = memmem(name.start, span_length(name), " # ", 3);
    name = span_trim((Span){name.start, comment ? comment : name.end});
    if (span_length(name) >= 2 && *name.start == '"' && name.end[-1] == '"') {
        name = (Span){name.start + 1, name.end - 1};
    }
    return arena_text(&import->arena, name.start, span_length(name));
}

// Takes up to three finite numbers, and says how many.
static size_t scan_triple(Span *text, float values[3]) {
    size_t count = 0;
    double number = 0;
    while (count < 3 && scan_number(text, &number) && isfinite((float)number)) {
        values[count++] = (float)number;
    }
    return count;
}

static bool fail_numbers(const MtlReader *reader, Span keyword) {
    return FAIL(reader->table->import->error, "line %zu of '%s': wrong numbers after '%.*s'",
                reader->line, reader->path, SPAN_SHOWN(keyword));
}

static MtlMaterial *add_material(MaterialTable *table, Span name) {
    const Hash key = hash_bytes((Hash){0}, name.start, span_length(name));
    if (!hash_map_put(&table->by_name, key, table->materials.count) ||
        !ARRAY_PUSH(&table->materials, (MtlMaterial){MATERIAL_WHITE})) {
        (void)FAIL_OUT_OF_MEMORY(table->import->error);
        return NULL;
    }
    return &table->materials.items[table->materials.count - 1];
}

static bool read_diffuse(const MtlReader *reader, Span keyword, Span rest) {
    float *const color = reader->material->material.color;
    const size_t count = scan_triple(&rest, color);
    if (count == 1) {
        color[1] = color[2] = color[0];
    }
    const Span next = scan_word(&rest);
    const bool other_space = span_is(next, "spectral") || span_is(next, "xyz");
    return count == 1 || count == 3 || other_space || fail_numbers(reader, keyword);
}

// Exporters disagree on which way Tr runs, so it counts only where there is no d.
static bool read_opacity(const MtlReader *reader, Span keyword, Span rest) {
    Span after_option = rest;
    if (span_is(scan_word(&after_option), "-halo")) {
        rest = after_option;
    }
    float values[3];
    if (scan_triple(&rest, values) == 0) {
        return fail_numbers(reader, keyword);
    }
    MtlMaterial *const entry = reader->material;
    if (span_is(keyword, "d") || !entry->has_dissolve) {
        entry->has_dissolve = span_is(keyword, "d");
        entry->material.color[3] = entry->has_dissolve ? values[0] : 1 - values[0];
        entry->opacity_line = reader->line;
    }
    return true;
}

static bool is_among(Span word, const char *const *words) {
    while (*words && !span_is(word, *words)) {
        words++;
    }
    return *words != NULL;
}

// Takes one option, unless the file's name comes next.
static bool scan_map_option(Span *text, MtlMap *map) {
    static const char *const with_word[] = {"-blendu", "-blendv", "-cc", "-imfchan", "-type", NULL};
    static const char *const with_numbers[] = {"-bm", "-boost", "-mm", "-t", "-texres", NULL};
    Span rest = *text;
    const Span option = scan_word(&rest);
    float unused[3];
    if (span_is(option, "-s")) {
        (void)scan_triple(&rest, map->scale);
    } else if (span_is(option, "-o")) {
        (void)scan_triple(&rest, map->offset);
    } else if (span_is(option, "-clamp")) {
        map->wrap = span_is(scan_word(&rest), "on") ? MODEL_WRAP_CLAMP : MODEL_WRAP_AUTO;
    } else if (is_among(option, with_word)) {
        (void)scan_word(&rest);
    } else if (is_among(option, with_numbers)) {
        (void)scan_triple(&rest, unused);
    } else {
        return false;
    }
    *text = rest;
    return true;
}

static bool read_map(Import *import, Span rest, MtlMap *map) {
    MtlMap read = {.scale = {1, 1, 1}};
    while (scan_map_option(&rest, &read)) {
    }
    if (span_is_empty(span_trim(rest))) {
        return true;
    }
    *map = read;
    map->file = copy_file_name(import, rest);
    return map->file || FAIL_OUT_OF_MEMORY(import->error);
}

static bool read_statement(MtlReader *reader, Span line) {
    const Span keyword = scan_word(&line);
    if (span_is(keyword, "newmtl")) {
        reader->material = add_material(reader->table, span_trim(line));
        return reader->material != NULL;
    }
    MtlMaterial *const entry = reader->material;
    if (!entry) {
        return true;
    }
    entry->library = reader->path;
    if (span_is(keyword, "kd")) {
        return read_diffuse(reader, keyword, line);
    }
    if (span_is(keyword, "d") || span_is(keyword, "tr")) {
        return read_opacity(reader, keyword, line);
    }
    if (span_is(keyword, "map_kd") || span_is(keyword, "map_d")) {
        return read_map(reader->table->import, line,
                        span_is(keyword, "map_d") ? &entry->alpha_map : &entry->color_map);
    }
    float rgb[3] = {0};
    const bool black = scan_triple(&line, rgb) > 0 && rgb[0] + rgb[1] + rgb[2] == 0;
    for (size_t i = 0; !black && i < COUNT_OF(UNDRAWN); i++) {
        entry->undrawn |= span_is(keyword, UNDRAWN[i]) ? 1U << i : 0;
    }
    return true;
}

static bool read_library(MaterialTable *table, const char *path) {
    Import *const import = table->import;
    const Hash key = hash_text((Hash){0}, path);
    if (hash_map_get(&table->libraries, key, NULL)) {
        return true;
    }
    Buffer content = {0};
    Error cause;
    bool done = (hash_map_put(&table->libraries, key, 0) || FAIL_OUT_OF_MEMORY(import->error)) &&
                import_read_referenced(import, "material library", path, &content) &&
                (encoding_normalize(&content, &cause) ||
                 FAIL(import->error, "cannot read '%s': %s", path, cause.message));
    MtlReader reader = {.table = table, .path = path};
    for (Span text = span_of_buffer(&content); done && !span_is_empty(text);) {
        reader.line++;
        done = read_statement(&reader, scan_line(&text));
    }
    buffer_release(&content);
    return done;
}

static const char *locate(Import *import, Span name) {
    const char *const text = copy_file_name(import, name);
    return text ? import_locate(import, import->path, text) : NULL;
}

// A model and its library are often renamed together, leaving the old name inside.
static bool add_library(MaterialTable *table, const char *path) {
    Import *const import = table->import;
    const int stem = (int)(strlen(import->path) - strlen(".obj"));
    const char *const twin = arena_printf(&import->arena, "%.*s.mtl", stem, import->path);
    if (!path || !twin) {
        return FAIL_OUT_OF_MEMORY(import->error);
    }
    if (file_exists(path)) {
        return read_library(table, path);
    }
    table->missing = table->missing ? table->missing : path;
    return !file_exists(twin) || read_library(table, twin);
}

// A space may stand between two names or inside one.
bool mtl_add_libraries(MaterialTable *table, Span names) {
    if (span_is_empty(span_trim(names))) {
        return true;
    }
    const char *const whole = locate(table->import, names);
    if (!whole || file_exists(whole)) {
        return add_library(table, whole);
    }
    const char *start = names.start;
    while (!span_is_empty(span_trim(names))) {
        const Span word = scan_word(&names);
        const bool ends_name =
            span_is_empty(span_trim(names)) ||
            (span_length(word) > 4 && span_is((Span){word.end - 4, word.end}, ".mtl"));
        if (ends_name && !add_library(table, locate(table->import, (Span){start, word.end}))) {
            return false;
        }
        start = ends_name ? word.end : start;
    }
    return true;
}

static bool load_map(Import *import, const MtlMaterial *entry, const MtlMap *from, ModelMap *map) {
    const char *const path = import_locate(import, entry->library, from->file);
    map->wrap[0] = map->wrap[1] = from->wrap;
    return path && import_image_file(import, path, from == &entry->alpha_map, map);
}

static bool load_maps(Import *import, MtlMaterial *entry, const char *name) {
    Material *const material = &entry->material;
    const MtlMap *const color = &entry->color_map;
    const MtlMap *const alpha = &entry->alpha_map;
    // Both maps are read at one set of coordinates. The file's v runs up the image.
    const MtlMap *const map = color->file ? color : alpha;
    const float rows[2][3] = {{map->scale[0], 0, map->offset[0]},
                              {0, map->scale[1], 1 - map->scale[1] - map->offset[1]}};
    memcpy(material->uv_transform[UV_COLOR], rows, sizeof rows);
    if (alpha->file && (alpha->scale[0] != map->scale[0] || alpha->scale[1] != map->scale[1] ||
                        alpha->offset[0] != map->offset[0] || alpha->offset[1] != map->offset[1])) {
        import_omit(import, "the -s and -o of map_d", name);
    }
    // Maya writes "Kd 0 0 0" beside a texture that is meant to replace it.
    if (color->file && material->color[0] + material->color[1] + material->color[2] == 0) {
        material->color[0] = material->color[1] = material->color[2] = 1;
    }
    // One image named twice means its own alpha, which counts already.
    const bool has_alpha = alpha->file && !(color->file && strcmp(color->file, alpha->file) == 0);
    return (!color->file || import->options.skips_color_maps ||
            load_map(import, entry, color, &material->shading.color_map)) &&
           (!has_alpha || load_map(import, entry, alpha, &material->shading.alpha_map));
}

static bool prepare(Import *import, MtlMaterial *entry, const char *name) {
    for (size_t i = 0; i < COUNT_OF(UNDRAWN); i++) {
        if (entry->undrawn >> i & 1) {
            import_omit(import, UNDRAWN[i], name);
        }
    }
    const char *const cause =
        entry->has_dissolve ? "d 0" : "Tr 1; if that is meant as opaque, add the line 'd 1'";
    return (entry->material.color[3] > 0 ||
            import_warn(import, "has the material '%s', which is invisible because %s:%zu says %s",
                        name, entry->library, entry->opacity_line, cause)) &&
           (!(entry->color_map.file || entry->alpha_map.file) || load_maps(import, entry, name));
}

static bool add_unknown(MaterialTable *table, const char *name) {
    if (table->missing) {
        return FAIL(table->import->error,
                    "its material library '%s' is missing; supply it, or remove the 'mtllib' line "
                    "to draw the model white",
                    table->missing);
    }
    // With no library, the names only label groups. Blender writes "(null)" for no material.
    const bool harmless = table->libraries.count == 0 || strcmp(name, "(null)") == 0;
    return add_material(table, span_of(name)) &&
           (harmless ||
            import_warn(table->import,
                        "uses the material '%s', which its MTL file lacks, so it is white", name));
}

bool mtl_use(MaterialTable *table, const char *name, Material *material) {
    size_t index = table->materials.count;
    if (!hash_map_get(&table->by_name, hash_text((Hash){0}, name), &index) &&
        !add_unknown(table, name)) {
        return false;
    }
    MtlMaterial *const entry = &table->materials.items[index];
    const bool ready = entry->used || prepare(table->import, entry, name);
    entry->used = true;
    *material = entry->material;
    return ready;
}

void mtl_release(MaterialTable *table) {
    free(table->materials.items);
    hash_map_release(&table->by_name);
    hash_map_release(&table->libraries);
}
