// Follows a glTF document's references down to numbers: buffers, buffer views and accessors.
#include <assert.h>

#include "model/gltf.h"
#include "model/uri.h"

static const json_t *meshopt_of(const json_t *entry) {
    const json_t *const extension = gltf_extension(entry, "EXT_meshopt_compression");
    return extension ? extension : gltf_extension(entry, "KHR_meshopt_compression");
}

static bool read_uri(Gltf *gltf, const char *uri, Span *bytes) {
    Import *const import = gltf->import;
    const char *const path = uri_is_data(uri) ? uri : import_locate(import, import->path, uri);
    if (!path) {
        return false;
    }
    const Hash key = hash_text((Hash){1, 0}, path);
    size_t index = gltf->blocks.count;
    if (!hash_map_get(&gltf->indices, key, &index)) {
        Buffer *const block = gltf_new_block(gltf);
        if (!block || !hash_map_put(&gltf->indices, key, index)) {
            return FAIL_OUT_OF_MEMORY(import->error);
        }
        if (path == uri ? !uri_decode_data(uri, block, import->error)
                        : !import_read_referenced(import, "buffer", path, block)) {
            return false;
        }
    }
    *bytes = span_of_buffer(&gltf->blocks.items[index]);
    return true;
}

static bool read_buffer(Gltf *gltf, const json_t *entry, bool in_body) {
    const char *const uri = in_body ? "" : member_text(entry, "uri");
    // What compressed views would be decoded into; its file, if it has one, is not needed.
    if (json_is_true(member(meshopt_of(entry), "fallback")) || (!*uri && !gltf->body.start)) {
        return true;
    }
    Span *const bytes = gltf_state(gltf, entry, "a buffer", sizeof *bytes);
    Span whole = gltf->body;
    if (!bytes || (*uri && !read_uri(gltf, uri, &whole))) {
        return false;
    }
    const size_t stated = member_size(entry, "byteLength", span_length(whole));
    if (stated > span_length(whole)) {
        return FAIL(gltf->import->error, "its buffer '%s' is cut off after %zu of %zu bytes",
                    !*uri || uri_is_data(uri) ? "embedded" : uri, span_length(whole), stated);
    }
    *bytes = (Span){whole.start, whole.start + stated};
    return true;
}

bool gltf_read_buffers(Gltf *gltf) {
    json_t *const buffers = member(gltf->root, "buffers");
    bool done = true;
    for (size_t i = 0; done && i < json_array_size(buffers); i++) {
        const json_t *const entry = json_array_get(buffers, i);
        done = (i > 0 && !member(entry, "uri")) || read_buffer(gltf, entry, false);
    }
    // Version 1 names its buffers.
    for (void *at = json_object_iter(buffers); at; at = json_object_iter_next(buffers, at)) {
        const bool in_body = strstr(json_object_iter_key(at), "binary_glTF") != NULL;
        done = done && read_buffer(gltf, json_object_iter_value(at), in_body);
    }
    return done;
}

bool gltf_view(Gltf *gltf, const json_t *reference, Span *bytes) {
    const json_t *const entry = gltf_follow(gltf, "bufferViews", reference);
    Span *const view = gltf_state(gltf, entry, "a buffer view", sizeof *view);
    if (!view || view->start) {
        *bytes = view ? *view : (Span){0};
        return view != NULL;
    }
    const json_t *const meshopt = meshopt_of(entry);
    const json_t *const range = meshopt ? meshopt : entry;
    const Span *const buffer = gltf_state(
        gltf, gltf_follow(gltf, "buffers", member(range, "buffer")), "a buffer", sizeof *buffer);
    if (!buffer || !buffer->start) {
        return buffer && FAIL(gltf->import->error, "a buffer has no uri");
    }
    const size_t offset = member_size(range, "byteOffset", 0);
    const size_t length = member_size(range, "byteLength", 0);
    if (offset > span_length(*buffer) || length > span_length(*buffer) - offset) {
        return FAIL(gltf->import->error, "a buffer view reaches past the end of its buffer");
    }
    *bytes = (Span){buffer->start + offset, buffer->start + offset + length};
    const bool done = !meshopt || gltf_decode_meshopt(gltf, meshopt, *bytes, bytes);
    *view = done ? *bytes : (Span){0};
    return done;
}

// Both give zero for what is not known.
static size_t count_components(const char *type) {
    const size_t side = strlen(type) == 4 && strchr("234", type[3]) ? (size_t)(type[3] - '0') : 0;
    if (strncmp(type, "VEC", 3) == 0) {
        return side;
    }
    return strncmp(type, "MAT", 3) == 0 ? side * side : strcmp(type, "SCALAR") == 0;
}

static NumberType component_type(const json_t *entry) {
    enum { GL_BYTE = 5120 };
    static const NumberType types[] = {
        {NUMBER_SIGNED, 1}, {NUMBER_UNSIGNED, 1}, {NUMBER_SIGNED, 2}, {NUMBER_UNSIGNED, 2},
        {NUMBER_SIGNED, 4}, {NUMBER_UNSIGNED, 4}, {NUMBER_REAL, 4},
    };
    const size_t index = member_size(entry, "componentType", 0) - GL_BYTE;
    return index < COUNT_OF(types) ? types[index] : (NumberType){0};
}

// Sets an array's data and stride from an entry that has a "bufferView".
static bool locate(Gltf *gltf, const json_t *entry, size_t count, size_t components,
                   GltfArray *array) {
    const json_t *const reference = member(entry, "bufferView");
    Span bytes;
    if (!gltf_view(gltf, reference, &bytes)) {
        return false;
    }
    // Version 1 keeps the stride in the accessor.
    const json_t *const strided =
        json_is_string(reference) ? entry : gltf_follow(gltf, "bufferViews", reference);
    const size_t stride = member_size(strided, "byteStride", 0);
    const size_t offset = member_size(entry, "byteOffset", 0);
    const size_t size = array->type.size * components;
    const size_t room = span_length(bytes) - MIN(offset, span_length(bytes));
    array->stride = stride > 0 ? stride : size;
    if (size == 0 || size > room || array->stride < size ||
        count - 1 > (room - size) / array->stride) {
        return FAIL(gltf->import->error, "an accessor does not fit its buffer view");
    }
    array->data = bytes.start + offset;
    return true;
}

static inline double array_get(const GltfArray *array, size_t index, size_t component) {
    const size_t offset = index * array->stride + component * array->type.size;
    return array->data ? bytes_read_number(array->data + offset, array->type) : 0;
}

static bool locate_sparse(Gltf *gltf, const json_t *sparse, GltfAccessor *accessor) {
    const size_t count = accessor->sparse_count = member_size(sparse, "count", 0);
    GltfArray *const indices = &accessor->sparse_indices;
    indices->type = component_type(member(sparse, "indices"));
    accessor->sparse_values.type = accessor->values.type;
    if (!locate(gltf, member(sparse, "indices"), count, 1, indices) ||
        !locate(gltf, member(sparse, "values"), count, accessor->components,
                &accessor->sparse_values)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const double next = i + 1 < count ? array_get(indices, i + 1, 0) : (double)accessor->count;
        if (!(array_get(indices, i, 0) < next)) {
            return FAIL(gltf->import->error, "a sparse index is out of range or out of order");
        }
    }
    return true;
}

GltfAccessor *gltf_accessor_entry(Gltf *gltf, const json_t *entry) {
    GltfAccessor *const accessor = gltf_state(gltf, entry, "an accessor", sizeof *accessor);
    if (!accessor || accessor->count > 0) {
        return accessor;
    }
    const NumberType type = accessor->values.type = component_type(entry);
    const size_t count = accessor->count = member_size(entry, "count", 0);
    accessor->components = count_components(member_text(entry, "type"));
    if (json_is_true(member(entry, "normalized")) && type.kind != NUMBER_REAL) {
        accessor->divisor = ldexp(1, 8 * (int)type.size - (type.kind == NUMBER_SIGNED)) - 1;
    }
    const bool sound =
        ((count > 0 && count < SIZE_MAX && accessor->components > 0 && type.size > 0) ||
         FAIL(gltf->import->error, "an accessor is empty or of no known type")) &&
        (!member(entry, "bufferView") ||
         locate(gltf, entry, count, accessor->components, &accessor->values)) &&
        (!member(entry, "sparse") || locate_sparse(gltf, member(entry, "sparse"), accessor));
    return sound ? accessor : NULL;
}

GltfAccessor *gltf_accessor(Gltf *gltf, const json_t *reference) {
    return gltf_accessor_entry(gltf, gltf_follow(gltf, "accessors", reference));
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
