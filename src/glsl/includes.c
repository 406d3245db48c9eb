#include "glsl/includes.h"

#include <stdlib.h>

#include "base/encoding.h"
#include "base/path.h"

// NULL if memory is short.
static GlslFile *find_or_add(Source *source, const char *path) {
    const Hash key = hash_text((Hash){0}, path);
    size_t index = source->files.count;
    if (hash_map_get(&source->file_index, key, &index)) {
        return source->files.items[index];
    }
    const GlslFile unread = {.path = arena_text(&source->arena, path, strlen(path))};
    GlslFile *const file = arena_copy(&source->arena, &unread, 1, sizeof unread);
    const bool added = !source->arena.failed && ARRAY_PUSH(&source->files, file) &&
                       hash_map_put(&source->file_index, key, index);
    return added ? file : NULL;
}

const GlslFile *source_read_file(Source *source, const char *path, Error *error) {
    GlslFile *const file = find_or_add(source, path);
    Buffer text = {0};
    if (file && !file->text && file_inspect(path, &file->facts, error) &&
        file_read(path, GLSL_MAX_SIZE, &text, error) && encoding_normalize(&text, error)) {
        file->text = arena_text(&source->arena, text.data, text.length);
        file->size = text.length;
    }
    buffer_release(&text);
    if (!file || source->arena.failed) {
        (void)FAIL_OUT_OF_MEMORY(error);
    }
    return file && file->text ? file : NULL;
}

const GlslFile *source_read_include(Source *source, const GlslFile *includer, const char *name,
                                    const char *const *folders, size_t folder_count, Error *error) {
    const GlslFile *file = NULL;
    Buffer tried = {0};
    bool exists = false;
    for (size_t i = 0; !exists && !tried.failed && i <= folder_count; i++) {
        char *const neighbour = i > 0 ? path_join(folders[i - 1], "") : strdup(includer->path);
        char *const path = neighbour ? path_beside(neighbour, name) : NULL;
        tried.failed |= !path;
        if (path) {
            file = source_read_file(source, path, error);
            exists = file || file_exists(path);
            buffer_printf(&tried, "%s'%s'", i > 0 ? " or " : "", path);
        }
        free(neighbour);
        free(path);
    }
    if (!exists && tried.failed) {
        (void)FAIL_OUT_OF_MEMORY(error);
    } else if (!exists) {
        error_format(error, "there is no %s%s", tried.data,
                     folder_count > 0 ? "" : "; 'include_path' in a [shader] adds folders");
    }
    buffer_release(&tried);
    return file;
}
