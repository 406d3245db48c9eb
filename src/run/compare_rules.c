#include "run/compare_rules.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"

// Adds FOLDER/STARTSUFFIX if it exists, where START is the first `length` bytes of `picture`.
static void add_if_there(const char *folder, const char *picture, size_t length, const char *suffix,
                         Names *files, Arena *arena) {
    const char *const name = arena_printf(arena, "%.*s%s", (int)length, picture, suffix);
    const char *const path = name ? arena_adopt(arena, path_join(folder, name)) : NULL;
    arena->failed |= path && file_exists(path) && !ARRAY_PUSH(files, path);
}

// For a/b.png they are test.ini, a/test.ini, a/b.test.ini and a/b.png.test.ini, in that order.
static void list_files(const char *folder, const char *picture, Names *files, Arena *arena) {
    const size_t length = strlen(picture);
    for (size_t i = 0; i < length; i++) {
        if (i == 0 || picture[i - 1] == '/') {
            add_if_there(folder, picture, i, "test.ini", files, arena);
        }
    }
    const size_t stem = (size_t)(strrchr(picture, '.') - picture);
    add_if_there(folder, picture, stem, OWN_RULES_SUFFIX, files, arena);
    add_if_there(folder, picture, length, OWN_RULES_SUFFIX, files, arena);
}

static void refuse_keys_of_scenes(const Test *test, Diagnostics *diagnostics) {
    static const char *const keys[] = {"same_as", "differs_from", "frames"};
    for (size_t i = 0; test->section && i < COUNT_OF(keys); i++) {
        if (section_has(test->section, keys[i])) {
            diagnostics_error(diagnostics, section_where(test->section, keys[i]),
                              "'%s' is for scenes; a picture's [test] takes tolerance, outliers, "
                              "edges and ignore",
                              keys[i]);
        }
    }
}

bool rules_read(const RunSpec *spec, const char *picture, Rules *rules, Diagnostics *diagnostics) {
    *rules = (Rules){0};
    Names files = {0};
    Arena arena = {0};
    if (picture) {
        list_files(spec->inputs.items[0], picture, &files, &arena);
    }
    if (arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    } else {
        const SceneRequest overrides = spec_scene_request(spec, NULL);
        rules->file = scene_file_read_tests(files.items, files.count, &overrides, diagnostics);
    }
    free(files.items);
    arena_release(&arena);
    if (rules->file && scene_file_frame(rules->file, 0, &rules->scene, diagnostics)) {
        refuse_keys_of_scenes(&rules->scene.test, diagnostics);
    }
    return diagnostics->error_count == 0;
}

void rules_release(Rules *rules) {
    scene_release(&rules->scene);
    scene_file_destroy(rules->file);
}
