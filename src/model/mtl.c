#include "model/mtl.h"

#include <math.h>
#include <string.h>

#include "base/encoding.h"
#include "base/file.h"

typedef struct {
    const char *file; // NULL if there is no map
    float scale[3];
    float offset[3];
    ModelWrap wrap;
} MtlMap;

typedef struct {
    Material material;
    const char *library; // NULL if none defines it
    MtlMap color_map;
    MtlMap alpha_map;
    size_t opacity_line;
    bool has_dissolve;
    const char *undrawn; // what would change its look, one to a line
    bool used;
} MtlMaterial;

enum { MAX_WARNINGS = 8 };

static const char *locate(Import *import, const char *naming_file, Span name) {
    const char *const comment = memmem(name.start, span_length(name), " # ", 3);
    name = span_trim((Span){name.start, comment ? comment : name.end});
    const bool quoted = span_length(name) >= 2 && *name.start == '"' && name.end[-1] == '"';
    const int length = (int)span_length(name) - 2 * quoted;
    return import_locate(import, naming_file,
                         IMPORT_PRINTF(import, "%.*s", length, name.start + quoted));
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

// Exporters disagree on which way Tr runs, so it counts only where there is no d.
static bool read_opacity(Span rest, bool is_dissolve, size_t line, MtlMaterial *entry) {
    Span after_option = rest;
    float values[3] = {0};
    const bool has_halo = span_is(scan_word(&after_option), "-halo");
    const size_t count = scan_triple(has_halo ? &after_option : &rest, values);
    if (is_dissolve || !entry->has_dissolve) {
        entry->has_dissolve = is_dissolve;
        entry->material.shading.base_color[3] = is_dissolve ? values[0] : 1 - values[0];
        entry->opacity_line = line;
    }
    return count > 0;
}

// Takes one option, unless the file's name comes next.
static bool scan_map_option(Span *text, MtlMap *map) {
    static const char *const with_word[] = {"-blendu", "-blendv", "-cc", "-imfchan", "-type"};
    static const char *const with_numbers[] = {"-bm", "-boost", "-mm", "-t", "-texres"};
    Span rest = *text;
    const Span option = scan_word(&rest);
    if (span_is(option, "-s") || span_is(option, "-o")) {
        (void)scan_triple(&rest, span_is(option, "-s") ? map->scale : map->offset);
    } else if (span_is(option, "-clamp")) {
        map->wrap = span_is(scan_word(&rest), "on") ? MODEL_WRAP_CLAMP : MODEL_WRAP_AUTO;
    } else if (span_find(option, with_word, COUNT_OF(with_word)) != SIZE_MAX) {
        (void)scan_word(&rest);
    } else if (span_find(option, with_numbers, COUNT_OF(with_numbers)) != SIZE_MAX) {
        (void)scan_triple(&rest, (float[3]){0});
    } else {
        return false;
    }
    *text = rest;
    return true;
}

static MtlMap read_map(Import *import, const MtlMaterial *entry, Span rest) {
    MtlMap map = {.scale = {1, 1, 1}};
    while (scan_map_option(&rest, &map)) {
    }
    map.file = span_is_empty(span_trim(rest)) ? NULL : locate(import, entry->library, rest);
    return map;
}

// An ambient map is passed over, since it mostly repeats map_Kd. So is a black Ke.
static bool changes_look(Span keyword, Span rest) {
    static const char *const others[] = {"Ke", "bump", "norm", "disp", "decal", "refl"};
    float rgb[3] = {0};
    return (strncasecmp(keyword.start, "map_", strlen("map_")) == 0
                ? !span_is(keyword, "map_Ka")
                : span_find(keyword, others, COUNT_OF(others)) != SIZE_MAX) &&
           (scan_triple(&rest, rgb) == 0 || rgb[0] + rgb[1] + rgb[2] != 0);
}

// False if its numbers are wrong.
static bool read_property(Import *import, Span keyword, Span rest, size_t line,
                          MtlMaterial *entry) {
    if (span_is(keyword, "kd")) {
        float *const color = entry->material.shading.base_color;
        const size_t count = scan_triple(&rest, color);
        color[1] = count == 1 ? color[0] : color[1];
        color[2] = count == 1 ? color[0] : color[2];
        const Span space = scan_word(&rest);
        entry->undrawn = count > 0
                             ? entry->undrawn
                             : IMPORT_PRINTF(import, "%.200sKd other than RGB\n", entry->undrawn);
        return count == 1 || count == 3 || span_is(space, "spectral") || span_is(space, "xyz");
    }
    if (span_is(keyword, "d") || span_is(keyword, "tr")) {
        return read_opacity(rest, span_is(keyword, "d"), line, entry);
    }
    const bool is_map = span_is(keyword, "map_ka") || changes_look(keyword, rest);
    const MtlMap map = is_map ? read_map(import, entry, rest) : (MtlMap){0};
    if (span_is(keyword, "map_kd") || span_is(keyword, "map_d")) {
        *(span_is(keyword, "map_d") ? &entry->alpha_map : &entry->color_map) = map;
    } else if (changes_look(keyword, rest)) {
        entry->undrawn = IMPORT_PRINTF(import, "%.200s%.*s\n", entry->undrawn, SPAN_SHOWN(keyword));
    }
    return true;
}

static MtlMaterial *find_material(Import *import, Span name) {
    const Hash key = hash_bytes((Hash){MEMO_MATERIAL}, name.start, span_length(name));
    return import_memo(import, key, sizeof(MtlMaterial));
}

static void read_library(Import *import, const char *path, const char **missing) {
    // A model and its library are often renamed together, leaving the old name inside.
    if (!file_exists(path)) {
        const int stem = (int)(strlen(import->path) - strlen(".obj"));
        *missing = *missing ? *missing : path;
        path = IMPORT_PRINTF(import, "%.*s.mtl", stem, import->path);
    }
    bool *const is_read = import_memo(import, hash_text((Hash){MEMO_FILE}, path), 1);
    if (!is_read || *is_read || !file_exists(path)) {
        return;
    }
    Buffer content = {0};
    Error cause;
    *is_read = import_read(import, "material library", path, &content);
    if (*is_read && !encoding_normalize(&content, &cause)) {
        import_fail(import, "cannot read '%s': %s", path, cause.message);
    }
    MtlMaterial *entry = NULL;
    Span text = span_of_buffer(&content);
    for (size_t line = 1; !import->failed && !span_is_empty(text); line++) {
        Span rest = scan_line(&text);
        const Span keyword = scan_word(&rest);
        if (span_is(keyword, "newmtl") && (entry = find_material(import, span_trim(rest)))) {
            *entry = (MtlMaterial){MATERIAL_WHITE, path, .undrawn = ""};
        } else if (entry && !read_property(import, keyword, rest, line, entry)) {
            import_fail(import, "line %zu of '%s': wrong numbers after '%.*s'", line, path,
                        SPAN_SHOWN(keyword));
        }
    }
    buffer_release(&content);
}

// A space may stand between two names or inside one.
void mtl_add_libraries(Import *import, Span names, const char **missing) {
    const bool is_one = file_exists(locate(import, import->path, names));
    for (const char *start = names.start; !span_is_empty(span_trim(names));) {
        const Span word = scan_word(&names);
        if (span_is_empty(span_trim(names)) ||
            (!is_one && span_length(word) > 4 && span_is((Span){word.end - 4, word.end}, ".mtl"))) {
            read_library(import, locate(import, import->path, (Span){start, word.end}), missing);
            start = word.end;
        }
    }
}

static void load_map(Import *import, const MtlMap *from, bool optional, ModelMap *map) {
    map->wrap[0] = map->wrap[1] = from->wrap;
    import_image(import, from->file, NULL, optional, map);
}

static void load_maps(Import *import, MtlMaterial *entry, const char *name) {
    Material *const material = &entry->material;
    const MtlMap *const color = &entry->color_map;
    const MtlMap *const alpha = &entry->alpha_map;
    // Both maps are read at one set of coordinates. The file's v runs up the image.
    const MtlMap *const map = color->file ? color : alpha;
    const float rows[2][3] = {{map->scale[0], 0, map->offset[0]},
                              {0, map->scale[1], 1 - map->scale[1] - map->offset[1]}};
    memcpy(material->uv_transform[UV_COLOR], rows, sizeof rows);
    // Maya writes "Kd 0 0 0" beside a texture that is meant to replace it.
    float *const kd = material->shading.base_color;
    if (color->file && kd[0] + kd[1] + kd[2] == 0) {
        kd[0] = kd[1] = kd[2] = 1;
    }
    if (color->file && !import->options.skips_color_maps) {
        load_map(import, color, false, &material->shading.color_map);
    }
    // One image named twice means its own alpha, which counts already.
    if (alpha->file && !(color->file && strcmp(color->file, alpha->file) == 0)) {
        load_map(import, alpha, true, &material->shading.alpha_map);
        if (alpha->scale[0] != map->scale[0] || alpha->scale[1] != map->scale[1] ||
            alpha->offset[0] != map->offset[0] || alpha->offset[1] != map->offset[1]) {
            import_omit(import, "the -s and -o of map_d", name);
        }
    }
}

static void prepare(Import *import, MtlMaterial *entry, const char *name) {
    for (Span rest = span_of(entry->undrawn); !span_is_empty(rest);) {
        import_omit(import, span_shown_text(scan_line(&rest)).text, name);
    }
    if (entry->material.shading.base_color[3] <= 0 &&
        import->model->warnings.count < MAX_WARNINGS) {
        const char *const cause = entry->has_dissolve ? "d 0" : "Tr 1; for opaque, add 'd 1'";
        import_warn(import, IMPORT_PRINTF(import, "has the invisible material '%s': %s:%zu says %s",
                                          name, entry->library, entry->opacity_line, cause));
    }
    if (entry->color_map.file || entry->alpha_map.file) {
        load_maps(import, entry, name);
    }
}

Material mtl_use(Import *import, const char *name, const char *missing) {
    MtlMaterial *const entry = name ? find_material(import, span_of(name)) : NULL;
    if (entry && !entry->used) {
        entry->used = true;
        if (entry->library) {
            prepare(import, entry, name);
        } else if (missing) {
            import_fail(import,
                        "its material library '%s' is missing; supply it, or remove the "
                        "'mtllib' line to draw the model white",
                        missing);
        } else if (import->model->files.count > 1 && strcmp(name, "(null)") != 0 &&
                   import->model->warnings.count < MAX_WARNINGS) {
            // With no library, the names only label groups. Blender writes "(null)" for none.
            import_warn(import, IMPORT_PRINTF(import, "uses '%s', a material its MTL lacks", name));
        }
    }
    return entry && entry->library ? entry->material : MATERIAL_WHITE;
}
