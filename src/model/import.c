#include "model/import.h"

#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"

// A real mesh has about six indices to a vertex. This bounds one that repeats a few vertices.
enum { MAX_INDICES_PER_VERTEX = 8 };

enum { MAX_OMISSIONS_LENGTH = 4096, MAX_GUESSED_NAME = 1024 };

bool import_fail(Import *import, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!import->failed) {
        (void)vsnprintf(import->error->message, sizeof import->error->message, format, arguments);
    }
    va_end(arguments);
    import->failed = true;
    return false;
}

// Takes over a text from the heap, and NULL as a failed allocation.
static const char *adopt(Import *import, char *text) {
    return import_text(import, arena_adopt(&import->arena, text));
}

static const char *keep_in_model(Import *import, const char *text) {
    return import_text(import, arena_text(&import->model->strings, text, strlen(text)));
}

void *import_memo(Import *import, Hash key, size_t size) {
    uintptr_t address = 0;
    if (!hash_map_get(&import->memos, key, &address)) {
        address = (uintptr_t)arena_allocate(&import->arena, 1, size);
        import_allocated(import, address && hash_map_put(&import->memos, key, address));
    }
    return import->failed ? NULL : (void *)address; // NOLINT(performance-no-int-to-ptr)
}

bool import_read(Import *import, const char *role, const char *path, Buffer *content) {
    Error cause = {""};
    if (import->failed || !file_read(path, MAX_MODEL_FILE_SIZE, content, &cause)) {
        return role ? import_fail(import, "cannot read its %s '%s': %s", role, path, cause.message)
                    : import_fail(import, "%s", cause.message);
    }
    import->model->content = hash_bytes(import->model->content, content->data, content->length);
    import->bytes_read += content->length;
    return IMPORT_PUSH(import, &import->model->files, keep_in_model(import, path));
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
    const bool found = glob(adopt(import, buffer_take(&pattern)), 0, NULL, &matches) == 0;
    const char *const path = found ? IMPORT_PRINTF(import, "%s", matches.gl_pathv[0]) : NULL;
    globfree(&matches);
    return path;
}

// Replaces each %XX.
static char *unescape_uri(const char *uri) {
    Buffer text = {0};
    while (*uri) {
        const bool escaped = *uri == '%' && isxdigit((uint8_t)uri[1]) && isxdigit((uint8_t)uri[2]);
        const long code = escaped ? strtol((const char[]){uri[1], uri[2], 0}, NULL, 16) : *uri;
        buffer_append(&text, &(char){(char)code}, 1);
        uri += escaped ? 3 : 1;
    }
    return buffer_take(&text);
}

const char *import_locate(Import *import, const char *naming_file, const char *name) {
    const char *const unescaped = adopt(import, unescape_uri(name));
    const char *meant = import->names_are_uris ? unescaped : name;
    const char *const other = import->names_are_uris ? name : unescaped;
    const char *const path = adopt(import, path_beside(naming_file, meant));
    const char *found = file_exists(path) ? path : adopt(import, path_beside(naming_file, other));
    found = file_exists(found) ? found : NULL;
    // Exporters write paths such as C:\Work\Maps\Wood.PNG, and the model is then sent with
    // maps/wood.png. The longest tail of the path that exists is taken.
    while (!found && *(meant += strspn(meant, "/\\")) && strlen(meant) <= MAX_GUESSED_NAME) {
        found = find_in_any_case(import, naming_file, meant);
        meant += strcspn(meant, "/\\");
    }
    (void)(found && IMPORT_PUSH(import, &import->model->files, keep_in_model(import, found)));
    return found ? found : path;
}

static bool is_png_jpeg_or_webp(const Buffer *image) {
    return image->length >= 12 &&
           (memcmp(image->data, "\x89PNG", 4) == 0 || memcmp(image->data, "\xff\xd8", 2) == 0 ||
            memcmp(image->data + 8, "WEBP", 4) == 0);
}

void import_image(Import *import, const char *name, const Span *bytes, bool optional,
                  ModelMap *map) {
    if (optional && !bytes && !file_exists(name)) {
        import_omit(import, IMPORT_PRINTF(import, "the missing texture '%s'", name), NULL);
        return;
    }
    Model *const model = import->model;
    const Hash key = bytes ? hash_bytes((Hash){MEMO_BYTES}, bytes->start, span_length(*bytes))
                           : hash_text((Hash){MEMO_IMAGE}, name);
    size_t *const number = import_memo(import, key, sizeof *number); // from 1
    if (number && *number == 0 &&
        IMPORT_PUSH(import, &model->images, (ModelImage){keep_in_model(import, name)})) {
        *number = model->images.count;
        Buffer *const content = &model->images.items[*number - 1].content;
        if (bytes) {
            buffer_append(content, bytes->start, span_length(*bytes));
        } else {
            import_read(import, "texture", name, content);
        }
        import_allocated(import, !content->failed);
    }
    map->image = number ? *number - 1 : 0;
    map->used = !import->failed &&
                (!optional || is_png_jpeg_or_webp(&model->images.items[map->image].content));
    if (!map->used) {
        import_omit(import, IMPORT_PRINTF(import, "'%s' (not PNG, JPEG or WebP)", name), NULL);
    }
}

void import_omit(Import *import, const char *feature, const char *material) {
    bool *const named = import_memo(import, hash_text((Hash){MEMO_OMISSION}, feature), 1);
    Buffer *const text = &import->omissions;
    if (named && !*named && text->length < MAX_OMISSIONS_LENGTH) {
        buffer_printf(text, "%s %.200s", text->length > 0 ? "," : "is drawn without", feature);
        buffer_append_text(text,
                           material ? IMPORT_PRINTF(import, " (material '%.80s')", material) : "");
        *named = import_allocated(import, !text->failed);
    }
}

void import_warn(Import *import, const char *text) {
    IMPORT_PUSH(import, &import->model->warnings, keep_in_model(import, text));
}

bool import_check_size(Import *import, size_t vertices, size_t indices) {
    const size_t limit = import->options.max_vertices;
    if (vertices > limit) {
        return import_fail(import, "it has more than the limit of %zu vertices", limit);
    }
    return indices / MAX_INDICES_PER_VERTEX <= limit ||
           import_fail(import, "it has more faces than the limit of %zu vertices allows", limit);
}
