#include "glsl/includes.h"

#include <stdlib.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/path.h"
#include "glsl/macros.h"

void glsl_files_release(GlslFiles *files) {
    free(files->list.items);
    hash_map_release(&files->index);
    arena_release(&files->arena);
    *files = (GlslFiles){0};
}

// NULL if memory is short.
static GlslFile *find_or_add(GlslFiles *files, const char *path) {
    size_t index = files->list.count;
    if (hash_map_get(&files->index, word_hash(path), &index)) {
        return files->list.items[index];
    }
    const GlslFile unread = {.path = arena_text(&files->arena, path, strlen(path))};
    GlslFile *const file = arena_copy(&files->arena, &unread, 1, sizeof unread);
    const bool added = !files->arena.failed && ARRAY_PUSH(&files->list, file) &&
                       hash_map_put(&files->index, word_hash(path), index);
    return added ? file : NULL;
}

static bool load(GlslFile *file, Arena *arena, Error *error) {
    Buffer text = {0};
    if (file_inspect(file->path, &file->facts, error) &&
        file_read(file->path, GLSL_MAX_SIZE, &text, error) && encoding_normalize(&text, error)) {
        file->text = arena_text(arena, text.data, text.length);
        file->size = text.length;
    }
    buffer_release(&text);
    return arena->failed ? FAIL_OUT_OF_MEMORY(error) : file->text != NULL;
}

const GlslFile *glsl_files_read(GlslFiles *files, const char *path, Error *error) {
    GlslFile *const file = find_or_add(files, path);
    if (!file) {
        (void)FAIL_OUT_OF_MEMORY(error);
        return NULL;
    }
    return file->text || load(file, &files->arena, error) ? file : NULL;
}

// Drops "./", and each "folder/../" where that leads to the same file, which a link can prevent.
// Else a library's files would be named, and read, by each of the ways that lead to them.
static void shorten(char *path) {
    char *const shorter = strdup(path);
    size_t length = 0;
    size_t removable = 0; // folders at the end of `shorter` that ".." can take back
    for (const char *at = path; shorter && *at;) {
        const size_t step = strcspn(at, "/") + (strchr(at, '/') != NULL);
        const bool is_parent = strncmp(at, "../", 3) == 0;
        if (is_parent && removable > 0) {
            shorter[length - 1] = '\0';
            length = path_folder_length(shorter);
            removable--;
        } else if (strncmp(at, "./", 2) != 0) {
            memcpy(shorter + length, at, step);
            length += step;
            removable = is_parent || *at == '/' ? 0 : removable + 1;
        }
        shorter[length] = '\0';
        at += step;
    }
    FileFacts facts[2];
    Error ignored;
    if (shorter && length < strlen(path) && file_inspect(path, &facts[0], &ignored) &&
        file_inspect(shorter, &facts[1], &ignored) &&
        hash_equal(facts[0].identity, facts[1].identity)) {
        memcpy(path, shorter, length + 1);
    }
    free(shorter);
}

// The path that `name` has in the including file's folder, which is place 0, or in a later one.
static char *candidate(const GlslFile *includer, const char *name, const char *const *folders,
                       size_t place) {
    char *const inside = place > 0 ? path_join(folders[place - 1], "") : strdup(includer->path);
    char *const path = inside ? path_beside(inside, name) : NULL;
    free(inside);
    if (path) {
        shorten(path);
    }
    return path;
}

const GlslFile *glsl_files_include(GlslFiles *files, const GlslFile *includer, const char *name,
                                   const char *const *folders, size_t folder_count, Error *error) {
    const GlslFile *file = NULL;
    Buffer tried = {0};
    bool exists = false;
    for (size_t place = 0; !exists && !tried.failed && place <= folder_count; place++) {
        char *const path = candidate(includer, name, folders, place);
        tried.failed |= !path;
        if (path) {
            file = glsl_files_read(files, path, error);
            exists = file || file_exists(path);
            buffer_printf(&tried, "%s'%s'", place > 0 ? " or " : "", path);
        }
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

bool glsl_files_are_current(const GlslFiles *files) {
    bool current = true;
    for (size_t i = 0; current && i < files->list.count; i++) {
        FileFacts facts = {0};
        Error ignored;
        (void)file_inspect(files->list.items[i]->path, &facts, &ignored);
        current = hash_equal(facts.version, files->list.items[i]->facts.version);
    }
    return current;
}
