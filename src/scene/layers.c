#include "scene/layers.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/path.h"
#include "scene/implied.h"
#include "scene/ini_reader.h"
#include "scene/override.h"

// The scene's own file and its includes.
enum { MAX_LAYERS = 1 + MAX_INCLUDE_DEPTH };

static const char OTHER_FILES[] = "; shaders and models can be drawn too, but a picture or a video "
                                  "needs a scene that names it as its 'backdrop' or a 'texture'";

typedef struct {
    Document documents[MAX_LAYERS];
    const char *paths[MAX_LAYERS];
    Hash identities[MAX_LAYERS];
    size_t count;
    Document *whole; // that they are merged into
    Diagnostics *diagnostics;
} Layers;

static Document *add_layer(Layers *layers, const char *path) {
    layers->paths[layers->count] = path;
    layers->documents[layers->count].arena = layers->whole->arena;
    return &layers->documents[layers->count++];
}

// `included_by` is NULL for the scene's own file.
static bool read_file(Layers *layers, const char *path, const Entry *included_by) {
    const bool is_input = !included_by && strcmp(path, "-") == 0;
    const char *const label = is_input ? "<stdin>" : path;
    Buffer text = {0};
    Error error;
    bool readable =
        (included_by ? file_read : file_read_or_pipe)(path, MAX_SCENE_FILE_SIZE, &text, &error);
    if (!readable && included_by) {
        diagnostics_error(layers->diagnostics, included_by->where, "cannot include '%s': %s", path,
                          error.message);
    } else if (!readable) {
        diagnostics_error(layers->diagnostics, (Location){label, 0}, "cannot read the scene: %s",
                          error.message);
    } else if (encoding_normalize(&text, &error)) {
        readable = ini_read(text.data, label, is_input ? "" : path, add_layer(layers, label),
                            layers->diagnostics);
    } else {
        diagnostics_error(
            layers->diagnostics, (Location){label, 0}, "this is not a scene file: %s%s",
            error.message,
            included_by || is_input || path_has_extension(path, ".ini") ? "" : OTHER_FILES);
        readable = false;
    }
    buffer_release(&text);
    return readable;
}

static const Entry *include_of(const Document *document) {
    const Entry *const include = document_scene_entry(document, "include");
    return include && include->text[0] ? include : NULL;
}

static bool closes_cycle(Layers *layers, const char *path, const Entry *included_by) {
    FileFacts facts;
    Error ignored; // reading the file will report it
    if (!file_inspect(path, &facts, &ignored)) {
        return false;
    }
    layers->identities[layers->count] = facts.identity;
    for (size_t first = 0; included_by && first < layers->count; first++) {
        if (hash_equal(layers->identities[first], facts.identity)) {
            Buffer cycle = {0};
            for (size_t i = first; i < layers->count; i++) {
                buffer_printf(&cycle, "%s includes ", layers->paths[i]);
            }
            diagnostics_error(layers->diagnostics, included_by->where, "include cycle: %s%s",
                              buffer_text(&cycle), path);
            buffer_release(&cycle);
            return true;
        }
    }
    return false;
}

static bool read_layer(Layers *layers, const char *path, const Entry *included_by) {
    if (layers->count == MAX_LAYERS) {
        return diagnostics_error(layers->diagnostics, included_by->where,
                                 "includes go deeper than the limit of %d", MAX_INCLUDE_DEPTH);
    }
    if (closes_cycle(layers, path, included_by)) {
        return false;
    }
    return !included_by && path_implies_scene(path)
               ? implied_scene_read(path, add_layer(layers, path), layers->diagnostics)
               : read_file(layers, path, included_by);
}

static const char *add_path(Document *document, char *path) {
    const char *const kept = arena_adopt(document->arena, path);
    document->arena->failed |= !kept || !ARRAY_PUSH(&document->files, kept);
    return kept;
}

// Reads the scene's own file and the chain of its includes, which `-D scene.include` may redirect.
static bool read_chain(Layers *layers, const SceneRequest *request) {
    Document *const whole = layers->whole;
    const char *path = add_path(whole, strdup(request->path));
    if (!path || !read_layer(layers, path, NULL)) {
        return false;
    }
    Document options = {.arena = whole->arena};
    Diagnostics ignored = {0}; // they come again, when the options are applied to the whole
    overrides_apply(request, &options, &ignored);
    const Entry *include = include_of(&options);
    include = include ? include : include_of(&layers->documents[0]);
    while (include && !whole->incomplete) {
        path = add_path(whole, path_beside(include->origin, include->text));
        whole->incomplete = !path || !read_layer(layers, path, include);
        include = include_of(&layers->documents[layers->count - 1]);
    }
    diagnostics_release(&ignored);
    document_release(&options);
    return true;
}

// Empties the layers into the whole, the last one read at the bottom.
static void merge_layers(Layers *layers, size_t lowest) {
    for (size_t layer = lowest; layers->count > 0; layer++) {
        Document *const next = &layers->documents[--layers->count];
        document_merge(layers->whole, next, layer);
        document_release(next);
    }
}

bool layers_read(const SceneRequest *request, Document *document, Diagnostics *diagnostics) {
    Layers layers = {.whole = document, .diagnostics = diagnostics};
    const bool readable = !request->path || read_chain(&layers, request);
    merge_layers(&layers, 0);
    overrides_apply(request, document, diagnostics);
    return readable;
}

static void refuse_all_but_test(const Document *document, Diagnostics *diagnostics) {
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        for (size_t i = 0; kind != SECTION_TEST && i < document->sections[kind].count; i++) {
            const Section *const section = document->sections[kind].items[i];
            diagnostics_error(diagnostics, section->where,
                              "this file can hold only [test], not [%s]", section->title);
        }
    }
}

bool layers_read_tests(const char *const *paths, size_t count, const SceneRequest *options,
                       Document *document, Diagnostics *diagnostics) {
    Layers layers = {.whole = document, .diagnostics = diagnostics};
    const size_t errors_before = diagnostics->error_count;
    for (size_t i = 0; i < count; i++) {
        const char *const path = add_path(document, strdup(paths[i]));
        if (path && read_file(&layers, path, NULL)) {
            refuse_all_but_test(&layers.documents[0], diagnostics);
        }
        merge_layers(&layers, i);
    }
    overrides_apply(options, document, diagnostics);
    return diagnostics->error_count == errors_before;
}
