#include "scene/scene_file.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "scene/compile.h"
#include "scene/evaluate.h"
#include "scene/implied.h"
#include "scene/layers.h"
#include "scene/override.h"
#include "scene/validate.h"

struct SceneFile {
    Arena arena;
    Document document;
    Defaults defaults;
    size_t frame_count;
    bool loop;
};

static const Value *scene_value(const SceneFile *file, const char *key) {
    const Entry *const entry = document_scene_entry(&file->document, key);
    return entry ? &entry->value : NULL;
}

bool scene_request_check(const SceneRequest *request, Diagnostics *diagnostics) {
    const size_t errors_before = diagnostics->error_count;
    Arena arena = {0};
    Document document = {.arena = &arena};
    overrides_apply(request, &document, diagnostics);
    if (arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
    document_release(&document);
    arena_release(&arena);
    return diagnostics->error_count == errors_before;
}

static SceneFile *create(Diagnostics *diagnostics) {
    SceneFile *const file = calloc(1, sizeof *file);
    if (!file) {
        diagnostics_out_of_memory(diagnostics);
        return NULL;
    }
    diagnostics->names_frame = false;
    file->document.arena = &file->arena;
    return file;
}

// Compiles the document if it could be read. On failure it destroys the file and returns NULL.
static SceneFile *finish(SceneFile *file, bool was_read, Diagnostics *diagnostics) {
    if (was_read && !file->arena.failed) {
        file->arena.failed |= !defaults_read(&file->defaults, &file->arena);
        compile_document(&file->document, diagnostics);
    }
    if (file->arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
    if (!was_read || diagnostics->out_of_memory) {
        scene_file_destroy(file);
        return NULL;
    }
    const Value *const frames = scene_value(file, "frames");
    const Value *const loop = scene_value(file, "loop");
    file->frame_count = frames && frames->numbers ? (size_t)frames->numbers[0] : 1;
    file->loop = loop && loop->choice;
    return file;
}

SceneFile *scene_file_read(const SceneRequest *request, Diagnostics *diagnostics) {
    SceneFile *const file = create(diagnostics);
    return file ? finish(file, layers_read(request, &file->document, diagnostics), diagnostics)
                : NULL;
}

SceneFile *scene_file_read_tests(const char *const *paths, size_t count,
                                 const SceneRequest *options, Diagnostics *diagnostics) {
    SceneFile *const file = create(diagnostics);
    return file ? finish(file,
                         layers_read_tests(paths, count, options, &file->document, diagnostics),
                         diagnostics)
                : NULL;
}

void scene_file_destroy(SceneFile *file) {
    if (!file) {
        return;
    }
    document_release(&file->document);
    arena_release(&file->arena);
    free(file);
}

size_t scene_file_frame_count(const SceneFile *file) {
    return file->frame_count;
}

bool scene_file_is_shader(const SceneFile *file) {
    return file->document.files.count > 0 && path_is_shader(file->document.files.items[0]);
}

bool scene_file_needs_backdrop_size(const SceneFile *file) {
    const Value *const backdrop = scene_value(file, "backdrop");
    return backdrop && !backdrop->is_word && !file->document.own_size.key &&
           file->defaults.backdrop_size[0] == 0;
}

void scene_file_set_backdrop_size(SceneFile *file, uint32_t width, uint32_t height) {
    assert(width > 0 && height > 0);
    file->defaults.backdrop_size[0] = width;
    file->defaults.backdrop_size[1] = height;
}

bool scene_file_frame(const SceneFile *file, size_t frame, Scene *scene, Diagnostics *diagnostics) {
    const size_t errors_before = diagnostics->error_count;
    const FrameTime time = {frame, MAX(file->frame_count - !file->loop, 1)};
    diagnostics->names_frame = file->frame_count > 1;
    diagnostics->frame = frame;
    evaluate_document(&file->document, &file->defaults, time, scene, diagnostics);
    if (!scene->arena.failed) {
        validate_scene(scene, !scene_file_needs_backdrop_size(file), diagnostics);
    }
    if (scene->arena.failed) {
        diagnostics_out_of_memory(diagnostics);
    }
    return diagnostics->error_count == errors_before;
}

const char *scene_file_source(const SceneFile *file, size_t index) {
    return index < file->document.files.count ? file->document.files.items[index] : NULL;
}

bool scene_file_has_sequence(const SceneFile *file) {
    for (size_t i = 0; i < file->document.sections[SECTION_TEXTURE].count; i++) {
        const Entry *const path =
            section_find(file->document.sections[SECTION_TEXTURE].items[i], "file");
        if (path && path_is_numbered(path->text)) {
            return true;
        }
    }
    return false;
}

bool scene_file_has_alpha(const SceneFile *file) {
    const Value *const background = scene_value(file, "background");
    for (size_t keyframe = 0; background && keyframe < background->keyframe_count; keyframe++) {
        if (background->numbers[4 * keyframe + 3] < 1) {
            return true;
        }
    }
    return false;
}

static Hash hash_entry(Hash hash, const Entry *entry) {
    const Value *const value = &entry->value;
    hash = hash_combine(hash_text(hash, entry->key->name), (Hash){value->choice, value->is_word});
    for (size_t i = 0; value->texts && i < value->count; i++) {
        hash = hash_text(hash, value->texts[i]);
    }
    return hash_bytes(hash, value->numbers, value->count * value->keyframe_count * sizeof(double));
}

// Goldens record this hash, so it must stay the same for a scene that has not changed.
static Hash hash_section(Hash hash, const Section *section) {
    const KeyRows keys = keys_of(section->kind);
    hash = hash_text(hash, section_kind_name(section->kind));
    for (const Key *key = keys.rows; key < keys.rows + keys.count; key++) {
        const Entry *const entry = section_find_row(section, key);
        if (entry && key->type != TYPE_PATH && key->type != TYPE_PATHS) {
            hash = hash_entry(hash, entry);
        }
    }
    uint64_t inputs = 0; // a sum, since their order does not count
    for (size_t i = 0; i < section->entries.count; i++) {
        const Entry *const input = &section->entries.items[i];
        if (input->key->type == TYPE_INPUT) {
            inputs += input->reading_count > 0
                          ? hash_entry((Hash){0}, &input->readings[0]).low
                          : hash_text(hash_text((Hash){0}, input->key->name), input->text).low;
        }
    }
    return section->kind == SECTION_SHADER ? hash_combine(hash, (Hash){inputs, 0}) : hash;
}

Hash scene_file_hash(const SceneFile *file) {
    Hash hash = {0};
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        const bool draws = kind != SECTION_TEST && kind != SECTION_PROBE;
        for (size_t i = 0; draws && i < file->document.sections[kind].count; i++) {
            hash = hash_section(hash, file->document.sections[kind].items[i]);
        }
    }
    return hash;
}
