// Opens a glTF or GLB file, and sends it on by its version.
#include "model/gltf.h"

#include <stdlib.h>

#include "base/encoding.h"
#include "model/assimp.h"
#include "model/formats.h"

enum { GLB_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

json_t *gltf_follow(const Gltf *gltf, const char *collection, const json_t *reference) {
    const json_t *const entries = member(gltf->root, collection);
    return json_is_string(reference) ? member(entries, json_string_value(reference))
                                     : json_array_get(entries, size_of(reference, SIZE_MAX));
}

void *gltf_state(Gltf *gltf, const json_t *entry, const char *kind, size_t size) {
    if (!json_is_object(entry)) {
        error_format(gltf->import->error, "%s is missing", kind);
        return NULL;
    }
    const Hash key = hash_number((Hash){0}, (uintptr_t)entry);
    size_t index = gltf->states.count;
    if (!hash_map_get(&gltf->indices, key, &index)) {
        void *const state = arena_allocate(&gltf->import->arena, 1, size);
        if (!state || !ARRAY_PUSH(&gltf->states, state) ||
            !hash_map_put(&gltf->indices, key, index)) {
            (void)FAIL_OUT_OF_MEMORY(gltf->import->error);
            return NULL;
        }
    }
    return gltf->states.items[index];
}

Buffer *gltf_new_block(Gltf *gltf) {
    return ARRAY_PUSH(&gltf->blocks, (Buffer){0}) || FAIL_OUT_OF_MEMORY(gltf->import->error)
               ? &gltf->blocks.items[gltf->blocks.count - 1]
               : NULL;
}

bool gltf_numbers(Gltf *gltf, const json_t *object, const char *key, double *numbers,
                  size_t count) {
    const json_t *const array = member(object, key);
    for (size_t i = 0; array && i < count; i++) {
        if (!json_is_number(json_array_get(array, i))) {
            return FAIL(gltf->import->error, "a '%s' needs %zu numbers", key, count);
        }
        numbers[i] = json_number_value(json_array_get(array, i));
    }
    return true;
}

static bool scan_chunk(Span *file, Span *chunk) {
    if (span_length(*file) < CHUNK_HEADER_SIZE ||
        bytes_read_u32(file->start) > span_length(*file) - CHUNK_HEADER_SIZE) {
        return false;
    }
    chunk->start = file->start + CHUNK_HEADER_SIZE;
    chunk->end = chunk->start + bytes_read_u32(file->start);
    const size_t to_alignment = (4 - span_length(*chunk) % 4) % 4;
    file->start = chunk->end + MIN(to_alignment, (size_t)(file->end - chunk->end));
    return true;
}

static bool open_glb(Span file, Span *json, Span *body, Error *error) {
    if (span_length(file) < GLB_HEADER_SIZE || bytes_read_u32(file.start + 8) > span_length(file)) {
        return FAIL(error, "it is cut off");
    }
    const bool has_body_chunk = bytes_read_u32(file.start + 4) > 1;
    file.start += GLB_HEADER_SIZE;
    bool whole = scan_chunk(&file, json);
    *body = file;
    whole = whole && (!has_body_chunk || span_is_empty(file) || scan_chunk(&file, body));
    // Some writers pad the JSON with zeros, not spaces.
    while (whole && !span_is_empty(*json) && json->end[-1] == '\0') {
        json->end--;
    }
    return whole || FAIL(error, "it is cut off");
}

static bool parse(Gltf *gltf) {
    Error *const error = gltf->import->error;
    Span json = span_of_buffer(&gltf->import->content);
    if (strncmp(json.start, "glTF", 4) == 0 && !open_glb(json, &json, &gltf->body, error)) {
        return false;
    }
    // Some exporters write names in a code page, even inside a GLB.
    Buffer text = {0};
    buffer_append(&text, json.start, span_length(json));
    if (encoding_normalize(&text, error) && *span_trim(span_of_buffer(&text)).start == '{') {
        json_error_t fault;
        gltf->root =
            json_loadb(text.data, text.length, JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, &fault);
        error_format(error, "its JSON is cut off or not valid: line %d: %s", fault.line,
                     fault.text);
    } else if (!text.failed) {
        error_format(error, "it is not a glTF or GLB file");
    }
    buffer_release(&text);
    return gltf->root != NULL;
}

static bool check_extensions(const Gltf *gltf) {
    const json_t *const required = member(gltf->root, "extensionsRequired");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const char *const name = json_string_value(json_array_get(required, i));
        if (name &&
            (strcmp(name, "KHR_texture_basisu") == 0 || strcmp(name, "EXT_texture_avif") == 0)) {
            return FAIL(gltf->import->error,
                        "it needs the glTF extension %s, which is not supported; save it with "
                        "PNG, JPEG or WebP textures",
                        name);
        }
    }
    return true;
}

static void release(Gltf *gltf) {
    for (size_t i = 0; i < gltf->blocks.count; i++) {
        buffer_release(&gltf->blocks.items[i]);
    }
    free(gltf->blocks.items);
    free(gltf->states.items);
    hash_map_release(&gltf->indices);
    json_decref(gltf->root);
}

static bool convert(Import *import, Builder *builder, bool optional_textures) {
    Gltf gltf = {.import = import, .converted = true, .optional_textures = optional_textures};
    const bool done = assimp_convert(import) && parse(&gltf) && gltf_read_buffers(&gltf) &&
                      gltf_add_scene(&gltf, builder);
    release(&gltf);
    return done;
}

// Such files often name textures that were left on the author's computer.
bool gltf_read_converted(Import *import, Builder *builder) {
    return convert(import, builder, true);
}

// Assimp would read past the end of a buffer, and might not crash.
static bool check_version_1(Gltf *gltf) {
    json_t *const accessors = member(gltf->root, "accessors");
    bool sound = gltf_read_buffers(gltf);
    for (void *at = json_object_iter(accessors); at; at = json_object_iter_next(accessors, at)) {
        sound = sound && gltf_accessor_entry(gltf, json_object_iter_value(at));
    }
    return sound;
}

bool gltf_read(Import *import, Builder *builder) {
    import->names_are_uris = true;
    Gltf gltf = {.import = import};
    bool done = parse(&gltf);
    const json_t *const asset = member(gltf.root, "asset");
    const char major = member_text(asset, "version")[0];
    if (major == '1' || number_of(member(asset, "version"), 0) == 1) {
        done = check_version_1(&gltf) && convert(import, builder, false);
    } else {
        done = done &&
               (major == '2' || FAIL(import->error, "it does not declare glTF version 1 or 2")) &&
               check_extensions(&gltf) && gltf_read_buffers(&gltf) && gltf_decode_draco(&gltf) &&
               gltf_add_scene(&gltf, builder);
    }
    release(&gltf);
    return done;
}
