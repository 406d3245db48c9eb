#include "base/path.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/file.h"
#include "base/text.h"

size_t path_folder_length(const char *path) {
    const char *const slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

const char *path_file_name(const char *path) {
    return path + path_folder_length(path);
}

bool path_has_extension(const char *path, const char *extension) {
    assert(extension[0] == '.');
    const char *const dot = strrchr(path_file_name(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

char *path_join(const char *folder, const char *name) {
    const bool separated = *path_file_name(folder) == '\0';
    return text_printf("%s%s%s", folder, separated ? "" : "/", name);
}

char *path_beside(const char *naming_file, const char *name) {
    if (name[0] == '/') {
        return strdup(name);
    }
    const size_t folder = path_folder_length(naming_file);
    char *const path = text_printf("%.*s%s", (int)folder, naming_file, name);
    if (path && strchr(name, '\\') && !file_exists(path)) {
        for (char *at = strchr(path + folder, '\\'); at; at = strchr(at, '\\')) {
            *at = '/';
        }
    }
    return path;
}

// One step from a resolved folder, which it frees.
static char *resolve_step(char *folder, const char *name) {
    if (strcmp(name, ".") == 0) {
        return folder;
    }
    if (strcmp(name, "..") == 0) {
        folder[MAX(path_folder_length(folder) - 1, 1)] = '\0';
        return folder;
    }
    char *const joined = path_join(folder, name);
    free(folder);
    char *const real = joined ? realpath(joined, NULL) : NULL;
    if (!real) {
        return joined;
    }
    free(joined);
    return real;
}

char *path_resolve(const char *path) {
    char *const names = strdup(path);
    char *resolved = names ? realpath(path[0] == '/' ? "/" : ".", NULL) : NULL;
    char *rest = names;
    while (resolved && rest) {
        const char *const name = strsep(&rest, "/");
        resolved = *name ? resolve_step(resolved, name) : resolved;
    }
    free(names);
    return resolved;
}

char *path_relative(const char *from_file, const char *to) {
    char *const start = path_resolve(from_file);
    char *const end = path_resolve(to);
    Buffer way = {.failed = !start || !end};
    if (start && end) {
        size_t shared = 0;
        for (size_t i = 0; start[i] && start[i] == end[i]; i++) {
            shared = start[i] == '/' ? i + 1 : shared;
        }
        for (const char *at = strchr(start + shared, '/'); at; at = strchr(at + 1, '/')) {
            buffer_append_text(&way, "../");
        }
        buffer_append_text(&way, end + shared);
    }
    free(start);
    free(end);
    return buffer_take(&way);
}

// The % of the first %d or %0Nd, where N has one or two digits.
static const char *find_number(const char *pattern) {
    for (const char *at = strchr(pattern, '%'); at; at = strchr(at + 1, '%')) {
        const size_t digits = strspn(at + 1, "0123456789");
        if (at[1 + digits] == 'd' && (digits == 0 || (at[1] == '0' && digits <= 3))) {
            return at;
        }
    }
    return NULL;
}

bool path_is_numbered(const char *pattern) {
    return find_number(pattern) != NULL;
}

char *path_for_frame(const char *pattern, size_t frame) {
    const char *const number = find_number(pattern);
    if (!number) {
        return strdup(pattern);
    }
    const int width = (int)strtol(number + 1, NULL, 10);
    return text_printf("%.*s%0*zu%s", (int)(number - pattern), pattern, width, frame,
                       strchr(number, 'd') + 1);
}
