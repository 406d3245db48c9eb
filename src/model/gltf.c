// Opens a glTF or GLB file, and sends it on by its version.
#include "model/gltf.h"

#include <stdlib.h>

#include "base/encoding.h"
#include "model/assimp.h"

enum { GLB_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

json_t *gltf_follow(const Gltf *gltf, const char *collection, const json_t *reference) {
    const json_t *const entries = member(gltf->root, collection);
    return json_is_string(reference) ? member(entries, json_string_value(reference))
                                     : json_array_get(entries, size_of(reference, SIZE_MAX));
}

void *gltf_state(Gltf *gltf, const json_t *entry, const char *kind, size_t size) {
    if (!json_is_object(entry)) {
        import_fail(gltf->import, "%s is missing", kind);
    }
    return import_memo(gltf->import, hash_number((Hash){MEMO_JSON}, (uintptr_t)entry), size);
}

Span gltf_keep(Gltf *gltf, Buffer block) {
    if (!import_allocated(gltf->import, !block.failed && ARRAY_PUSH(&gltf->blocks, block))) {
        buffer_release(&block);
    }
    return span_of_buffer(&block);
}

void gltf_numbers(Gltf *gltf, const json_t *object, const char *key, double *numbers,
                  size_t count) {
    const json_t *const array = member(object, key);
    for (size_t i = 0; array && i < count; i++) {
        numbers[i] = json_number_value(json_array_get(array, i));
        if (!json_is_number(json_array_get(array, i))) {
            import_fail(gltf->import, "a '%s' needs %zu numbers", key, count);
        }
    }
}

static bool scan_chunk(Span *file, Span *chunk) {
    const size_t room = span_length(*file);
    if (room < CHUNK_HEADER_SIZE || bytes_read_u32(file->start) > room - CHUNK_HEADER_SIZE) {
        return false;
    }
    const size_t size = CHUNK_HEADER_SIZE + (size_t)bytes_read_u32(file->start);
    *chunk = (Span){file->start + CHUNK_HEADER_SIZE, file->start + size};
    file->start += MIN((size + 3) / 4 * 4, room);
    return true;
}

// False if it is cut off. In version 1 the body is all that follows the JSON.
static bool open_glb(Span file, Span *json, Span *body) {
    if (span_length(file) < GLB_HEADER_SIZE || bytes_read_u32(file.start + 8) > span_length(file)) {
        return false;
    }
    const bool has_body_chunk = bytes_read_u32(file.start + 4) > 1;
    file.start += GLB_HEADER_SIZE;
    const bool has_json = scan_chunk(&file, json);
    *body = file;
    // Some writers pad the JSON with zeros, not spaces.
    json->end = json->start + strnlen(json->start, span_length(*json));
    return has_json && (!has_body_chunk || span_is_empty(file) || scan_chunk(&file, body));
}

static void parse(Gltf *gltf) {
    Span json = span_of_buffer(&gltf->import->content);
    if (strncmp(json.start, "glTF", 4) == 0 && !open_glb(json, &json, &gltf->body)) {
        import_fail(gltf->import, "it is cut off");
    }
    // Some exporters write names in a code page, even inside a GLB.
    Buffer text = {0};
    buffer_append(&text, json.start, span_length(json));
    json_error_t fault;
    const size_t flags = JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL;
    if (!encoding_normalize(&text, &(Error){""}) ||
        *span_trim(span_of_buffer(&text)).start != '{') {
        import_fail(gltf->import, text.failed ? "out of memory" : "it is not a glTF or GLB file");
    } else if (!(gltf->root = json_loads(text.data, flags, &fault))) {
        import_fail(gltf->import, "its JSON is cut off or not valid: line %d: %s", fault.line,
                    fault.text);
    }
    buffer_release(&text);
}

// Materials name their own extensions.
static void check_extensions(const Gltf *gltf) {
    static const char *const drawn[] = {"KHR_draco_mesh_compression", "KHR_mesh_quantization",
                                        "KHR_texture_transform",      "KHR_node_visibility",
                                        "EXT_mesh_gpu_instancing",    "EXT_texture_webp"};
    const json_t *const required = member(gltf->root, "extensionsRequired");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const json_t *const entry = json_array_get(required, i);
        const char *const name = json_is_string(entry) ? json_string_value(entry) : "";
        if (strcmp(name, "KHR_texture_basisu") == 0 || strcmp(name, "EXT_texture_avif") == 0) {
            import_fail(gltf->import, "it needs %s; save it with PNG, JPEG or WebP textures", name);
        } else if (*name && !strstr(name, "KHR_materials_") && !strstr(name, "_meshopt_") &&
                   span_find(span_of(name), drawn, COUNT_OF(drawn)) == SIZE_MAX) {
            import_omit(gltf->import, name, NULL);
        }
    }
}

// Those that are not drawn must be safe from being overwritten too.
static void list_images(const Gltf *gltf) {
    const json_t *const images = member(gltf->root, "images");
    for (size_t i = 0; i < json_array_size(images); i++) {
        const char *const uri = member_text(json_array_get(images, i), "uri");
        if (*uri && !uri_is_data(uri)) {
            import_locate(gltf->import, gltf->import->path, uri);
        }
    }
}

// NOLINTNEXTLINE(misc-no-recursion): what Assimp has converted is not converted again
void gltf_read(Import *import) {
    if (import->converted) {
        assimp_convert(import);
    }
    Gltf gltf = {import};
    parse(&gltf);
    check_extensions(&gltf);
    gltf_read_buffers(&gltf);
    const json_t *const asset = member(gltf.root, "asset");
    const char major = member_text(asset, "version")[0];
    if (major == '2' || import->converted) {
        list_images(&gltf);
        gltf_decode_draco(&gltf);
        gltf_add_scene(&gltf);
    } else if (major == '1' || number_of(member(asset, "version"), 0) == 1) {
        // Assimp would read past the end of a buffer, and might not crash.
        FOR_EACH_MEMBER(at, member(gltf.root, "accessors")) {
            (void)gltf_accessor_of_entry(&gltf, json_object_iter_value(at));
        }
        import->converted = true;
        gltf_read(import);
    } else {
        import_fail(import, "it does not declare glTF version 1 or 2");
    }
    for (size_t i = 0; i < gltf.blocks.count; i++) {
        buffer_release(&gltf.blocks.items[i]);
    }
    free(gltf.blocks.items);
    json_decref(gltf.root);
}
