#include "model/import.h"

#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "model/uri.h"

// A real mesh has about six indices to a vertex. This bounds one that repeats a few vertices.
enum { MAX_INDICES_PER_VERTEX = 8 };

enum { MAX_WARNINGS = 8, MAX_GUESSED_NAME = 1024 };

void import_release(Import *import) {
    hash_map_release(&import->images);
    buffer_release(&import->content);
    arena_release(&import->arena);
}

static char *keep_text(const Import *import, const char *text) {
    return arena_text(&import->model->strings, text, strlen(text));
}

bool import_read(Import *import, const char *path, Buffer *content, Error *error) {
    if (!file_read(path, MAX_MODEL_FILE_SIZE, content, error)) {
        return false;
    }
    Model *const model = import->model;
    model->content = hash_bytes(model->content, content->data, content->length);
    import->bytes_read += content->length;
    return ARRAY_PUSH(&model->files, keep_text(import, path)) || FAIL_OUT_OF_MEMORY(error);
}

bool import_read_referenced(Import *import, const char *role, const char *path, Buffer *content) {
    Error cause;
    return import_read(import, path, content, &cause) ||
           FAIL(import->error, "cannot read its %s '%s': %s", role, path, cause.message);
}

// A file beside `naming_file` that has this name in any letter case, or NULL.
static const char *find_in_any_case(Import *import, const char *naming_file, const char *name) {
    Buffer pattern = {0};
    for (size_t i = 0; i < path_folder_length(naming_file); i++) {
        buffer_printf(&pattern, naming_file[i] == '/' ? "%c" : "\\%c", naming_file[i]);
    }
    for (const uint8_t *at = (const uint8_t *)name; *at; at++) {
        if (*at == '/' || *at == '\\') {
            buffer_append_text(&pattern, "/");
        } else if (isalpha(*at)) {
            buffer_printf(&pattern, "[%c%c]", tolower(*at), toupper(*at));
        } else {
            buffer_printf(&pattern, "\\%c", *at);
        }
    }
    glob_t matches = {0};
    const bool found = !pattern.failed && glob(buffer_text(&pattern), 0, NULL, &matches) == 0;
    const char *const path = found ? arena_printf(&import->arena, "%s", matches.gl_pathv[0]) : NULL;
    import->arena.failed |= pattern.failed;
    globfree(&matches);
    buffer_release(&pattern);
    return path;
}

// Exporters write paths such as C:\Work\Maps\Wood.PNG, and the model is then sent with
// maps/wood.png. The longest tail of the path that exists is taken.
static const char *find_by_tail(Import *import, const char *naming_file, const char *name) {
    const char *path = NULL;
    while (!path && *(name += strspn(name, "/\\")) && strlen(name) <= MAX_GUESSED_NAME) {
        path = find_in_any_case(import, naming_file, name);
        name += strcspn(name, "/\\");
    }
    return path;
}

const char *import_locate(Import *import, const char *naming_file, const char *name) {
    Arena *const arena = &import->arena;
    const char *const unescaped = arena_adopt(arena, uri_unescape(name));
    const char *const meant = import->names_are_uris && unescaped ? unescaped : name;
    const char *const other = meant == name && unescaped ? unescaped : name;
    const char *const path = arena_adopt(arena, path_beside(naming_file, meant));
    const char *const other_path = arena_adopt(arena, path_beside(naming_file, other));
    if (!path || !other_path) {
        (void)FAIL_OUT_OF_MEMORY(import->error);
        return NULL;
    }
    if (file_exists(path) || file_exists(other_path)) {
        return file_exists(path) ? path : other_path;
    }
    const char *const guess = find_by_tail(import, naming_file, meant);
    return guess ? guess : path;
}

static bool is_png_jpeg_or_webp(const Buffer *image) {
    return image->length >= 12 &&
           (memcmp(image->data, "\x89PNG", 4) == 0 || memcmp(image->data, "\xff\xd8", 2) == 0 ||
            memcmp(image->data + 8, "WEBP", 4) == 0);
}

// Finds the image with this key, or else adds one from `bytes`, or from the file `name` if NULL.
static bool use_image(Import *import, Hash key, const char *name, const Span *bytes, bool optional,
                      ModelMap *map) {
    Model *const model = import->model;
    if (!hash_map_get(&import->images, key, &map->image)) {
        map->image = model->images.count;
        if (!hash_map_put(&import->images, key, map->image) ||
            !ARRAY_PUSH(&model->images, (ModelImage){.name = keep_text(import, name)})) {
            return FAIL_OUT_OF_MEMORY(import->error);
        }
        Buffer *const content = &model->images.items[map->image].content;
        if (bytes) {
            buffer_append(content, bytes->start, span_length(*bytes));
        } else if (!import_read_referenced(import, "texture", name, content)) {
            return false;
        }
    }
    const Buffer *const content = &model->images.items[map->image].content;
    map->used = !optional || is_png_jpeg_or_webp(content);
    if (!map->used) {
        import_omit(import,
                    arena_printf(&import->arena, "the texture '%s' (not PNG, JPEG or WebP)", name),
                    NULL);
    }
    return !content->failed || FAIL_OUT_OF_MEMORY(import->error);
}

bool import_image_file(Import *import, const char *path, bool optional, ModelMap *map) {
    if (optional && !file_exists(path)) {
        import_omit(import, arena_printf(&import->arena, "the missing texture '%s'", path), NULL);
        return true;
    }
    return use_image(import, hash_text((Hash){0}, path), path, NULL, optional, map);
}

bool import_image_bytes(Import *import, const char *name, Span bytes, bool optional,
                        ModelMap *map) {
    const Hash key = hash_bytes((Hash){1, 0}, bytes.start, span_length(bytes));
    return use_image(import, key, name, &bytes, optional, map);
}

void import_omit(Import *import, const char *feature, const char *material) {
    for (size_t i = 0; feature && i < import->omission_count; i++) {
        if (strcmp(import->omissions[i].feature, feature) == 0) {
            import->omissions[i].count++;
            return;
        }
    }
    if (feature && import->omission_count < COUNT_OF(import->omissions)) {
        import->omissions[import->omission_count++] = (Omission){feature, material, 1};
    }
}

static bool add_warning(Import *import, Buffer *text) {
    const bool added =
        !text->failed && ARRAY_PUSH(&import->model->warnings, keep_text(import, text->data));
    buffer_release(text);
    return added || FAIL_OUT_OF_MEMORY(import->error);
}

bool import_warn(Import *import, const char *format, ...) {
    if (import->model->warnings.count >= MAX_WARNINGS) {
        return true;
    }
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return add_warning(import, &text);
}

bool import_finish(Import *import) {
    Buffer text = {0};
    for (size_t i = 0; i < import->omission_count; i++) {
        const Omission *const omission = &import->omissions[i];
        buffer_printf(&text, "%s %s", i == 0 ? "is drawn without" : ",", omission->feature);
        if (omission->material && omission->count > 1) {
            buffer_printf(&text, " (material '%s' and %zu more)", omission->material,
                          omission->count - 1);
        } else if (omission->material) {
            buffer_printf(&text, " (material '%s')", omission->material);
        }
    }
    return (import->omission_count == 0 || add_warning(import, &text)) &&
           (!(import->arena.failed || import->model->strings.failed) ||
            FAIL_OUT_OF_MEMORY(import->error));
}

bool import_check_size(const Import *import, size_t vertices, size_t indices) {
    const size_t limit = import->options.max_vertices;
    if (vertices > limit) {
        return FAIL(import->error, "it has more than the limit of %zu vertices", limit);
    }
    return indices / MAX_INDICES_PER_VERTEX <= limit ||
           FAIL(import->error, "it has more faces than the limit of %zu vertices allows", limit);
}
