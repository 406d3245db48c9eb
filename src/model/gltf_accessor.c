// Follows a glTF document's references down to numbers: buffers, buffer views and accessors.
#include <assert.h>

#include "model/gltf.h"

static const json_t *meshopt_of(const json_t *entry) {
    const json_t *const extension = gltf_extension(entry, "EXT_meshopt_compression");
    return extension ? extension : gltf_extension(entry, "KHR_meshopt_compression");
}

static void decode_data_uri(Import *import, const char *uri, Buffer *content) {
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const char *const marker = strstr(uri, ";base64,");
    const char *const digits = marker ? marker + strlen(";base64,") : ":";
    const size_t count = strspn(digits, alphabet);
    uint8_t *const out = buffer_reserve(content, count);
    for (uint32_t i = 0, bits = 0; out && i < count; i++) {
        bits = bits << 6 | (uint32_t)(strchr(alphabet, digits[i]) - alphabet);
        if (i % 4 > 0) {
            out[content->length] = (uint8_t)(bits >> 2 * (3 - i % 4));
            buffer_commit(content, 1);
        }
    }
    if (digits[count] && digits[count] != '=') {
        import_fail(import, "a data URI is not base64");
    }
}

Span gltf_read_uri(Gltf *gltf, const char *uri) {
    Import *const import = gltf->import;
    const char *const path = uri_is_data(uri) ? uri : import_locate(import, import->path, uri);
    Span *const bytes = import_memo(import, hash_text((Hash){MEMO_FILE}, path), sizeof *bytes);
    if (bytes && !bytes->start) {
        Buffer block = {0};
        if (path != uri) {
            import_read(import, "buffer", path, &block);
        } else {
            decode_data_uri(import, uri, &block);
        }
        *bytes = gltf_keep(gltf, block);
    }
    return bytes ? *bytes : span_of("");
}

static void read_buffer(Gltf *gltf, const json_t *entry, bool in_body) {
    const char *const uri = in_body ? "" : member_text(entry, "uri");
    Span *const bytes = gltf_state(gltf, entry, "a buffer", sizeof *bytes);
    // A fallback holds what compressed views decode to, so its file is not needed.
    if (!bytes || json_is_true(member(meshopt_of(entry), "fallback")) || !(in_body || *uri)) {
        return;
    }
    const Span whole = in_body ? gltf->body : gltf_read_uri(gltf, uri);
    const size_t stated = member_size(entry, "byteLength", span_length(whole));
    *bytes = (Span){whole.start, whole.start + MIN(stated, span_length(whole))};
    if (stated > span_length(whole)) {
        import_fail(gltf->import, "its buffer '%s' is cut off after %zu of %zu bytes",
                    in_body || uri_is_data(uri) ? "embedded" : uri, span_length(whole), stated);
    }
}

void gltf_read_buffers(Gltf *gltf) {
    json_t *const buffers = member(gltf->root, "buffers");
    for (size_t i = 0; i < json_array_size(buffers); i++) {
        const json_t *const entry = json_array_get(buffers, i);
        read_buffer(gltf, entry, gltf->body.start && i == 0 && !*member_text(entry, "uri"));
    }
    // Version 1 names its buffers.
    FOR_EACH_MEMBER(at, buffers) {
        read_buffer(gltf, json_object_iter_value(at),
                    gltf->body.start && strstr(json_object_iter_key(at), "binary_glTF"));
    }
}

Span gltf_view(Gltf *gltf, const json_t *reference) {
    const json_t *const entry = gltf_follow(gltf, "bufferViews", reference);
    const json_t *const meshopt = meshopt_of(entry);
    const json_t *const range = meshopt ? meshopt : entry;
    const size_t offset = member_size(range, "byteOffset", 0);
    const size_t length = member_size(range, "byteLength", 0);
    Span *const view = gltf_state(gltf, entry, "a buffer view", sizeof *view);
    const Span *const buffer = gltf_state(
        gltf, gltf_follow(gltf, "buffers", member(range, "buffer")), "a buffer", sizeof *buffer);
    if (!view || !buffer || !buffer->start) {
        import_fail(gltf->import, "a buffer has no uri");
    } else if (offset > span_length(*buffer) || length > span_length(*buffer) - offset) {
        import_fail(gltf->import, "a buffer view reaches past the end of its buffer");
    } else if (!view->start) {
        *view = (Span){buffer->start + offset, buffer->start + offset + length};
        *view = meshopt ? gltf_decode_meshopt(gltf, meshopt, *view) : *view;
    }
    return view && view->start ? *view : span_of("");
}

// Both give zero for what is not known.
static size_t count_components(const json_t *entry) {
    static const char *const names[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"};
    static const size_t counts[] = {1, 2, 3, 4, 4, 9, 16};
    const size_t index = span_find(span_of(member_text(entry, "type")), names, COUNT_OF(names));
    return index == SIZE_MAX ? 0 : counts[index];
}

static NumberType component_type(const json_t *entry) {
    const size_t index = member_size(entry, "componentType", 0) - GL_BYTE;
    return index <= GL_FLOAT - GL_BYTE ? number_type(index) : (NumberType){0};
}

// The array in the buffer view that an entry names.
static GltfArray locate(Gltf *gltf, const json_t *entry, NumberType type, size_t count,
                        size_t components) {
    const json_t *const reference = member(entry, "bufferView");
    const Span bytes = gltf_view(gltf, reference);
    // Version 1 keeps the stride in the accessor.
    const json_t *const strided =
        json_is_string(reference) ? entry : gltf_follow(gltf, "bufferViews", reference);
    const size_t size = type.size * components;
    const size_t stated_stride = member_size(strided, "byteStride", 0);
    const size_t stride = stated_stride > 0 ? stated_stride : size;
    const size_t offset = MIN(member_size(entry, "byteOffset", 0), span_length(bytes));
    const size_t room = span_length(bytes) - offset;
    if (size == 0 || size > room || stride < size || count - 1 > (room - size) / stride) {
        import_fail(gltf->import, "an accessor does not fit its buffer view");
    }
    return (GltfArray){bytes.start + offset, stride, type};
}

static inline double array_get(const GltfArray *array, size_t index, size_t component) {
    const size_t offset = index * array->stride + component * array->type.size;
    return array->data ? bytes_read_number(array->data + offset, array->type) : 0;
}

static void locate_sparse(Gltf *gltf, const json_t *sparse, GltfAccessor *accessor) {
    const size_t count = accessor->sparse_count = member_size(sparse, "count", 0);
    const json_t *const listed = member(sparse, "indices");
    const GltfArray indices = accessor->sparse_indices =
        locate(gltf, listed, component_type(listed), count, 1);
    accessor->sparse_values =
        locate(gltf, member(sparse, "values"), accessor->values.type, count, accessor->components);
    for (size_t i = 0; !gltf->import->failed && i < count; i++) {
        const double next = i + 1 < count ? array_get(&indices, i + 1, 0) : (double)accessor->count;
        if (!(array_get(&indices, i, 0) < next)) {
            import_fail(gltf->import, "a sparse index is out of range or out of order");
        }
    }
}

GltfAccessor *gltf_accessor_of_entry(Gltf *gltf, const json_t *entry) {
    GltfAccessor *const accessor = gltf_state(gltf, entry, "an accessor", sizeof *accessor);
    if (!accessor || accessor->count > 0) {
        return accessor;
    }
    const NumberType type = accessor->values.type = component_type(entry);
    const size_t count = accessor->count = member_size(entry, "count", 0);
    accessor->components = count_components(entry);
    if (count == 0 || count == SIZE_MAX || accessor->components == 0 || type.size == 0) {
        import_fail(gltf->import, "an accessor is empty or of no known type");
    }
    if (json_is_true(member(entry, "normalized")) && type.kind != NUMBER_REAL) {
        accessor->divisor = ldexp(1, 8 * (int)type.size - (type.kind == NUMBER_SIGNED)) - 1;
    }
    if (member(entry, "bufferView")) {
        accessor->values = locate(gltf, entry, type, count, accessor->components);
    }
    if (member(entry, "sparse")) {
        locate_sparse(gltf, member(entry, "sparse"), accessor);
    }
    return gltf->import->failed ? NULL : accessor;
}

GltfAccessor *gltf_accessor(Gltf *gltf, const json_t *reference) {
    return reference ? gltf_accessor_of_entry(gltf, gltf_follow(gltf, "accessors", reference))
                     : NULL;
}

// Sparse values are searched for, never spread out, so a small file cannot claim much memory.
void gltf_accessor_get(const GltfAccessor *accessor, size_t index, double *values) {
    assert(index < accessor->count);
    const GltfArray *array = &accessor->values;
    for (size_t low = 0, high = accessor->sparse_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const double found = array_get(&accessor->sparse_indices, middle, 0);
        if (found == (double)index) {
            array = &accessor->sparse_values;
            index = middle;
            break;
        }
        low = found < (double)index ? middle + 1 : low;
        high = found < (double)index ? high : middle;
    }
    for (size_t i = 0; i < accessor->components; i++) {
        const double value = array_get(array, index, i);
        values[i] = accessor->divisor > 0 ? MAX(value / accessor->divisor, -1) : value;
    }
}
