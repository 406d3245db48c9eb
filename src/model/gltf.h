// A glTF document while it is read. No reference, count or offset in it is trusted.
#pragma once

#include <GLES2/gl2.h> // glTF takes its numbers for types, modes and samplers from GL
#include <jansson.h>
#include <math.h>

#include "model/affine.h"
#include "model/builder.h"
#include "model/bytes.h"
#include "model/scan.h"

typedef struct {
    Import *import;
    json_t *root;
    Span body;            // of a GLB
    ARRAY(Buffer) blocks; // the bytes that buffers and accessors point into
} Gltf;

typedef struct {
    const char *data; // NULL: every value is zero
    size_t stride;
    NumberType type;
} GltfArray;

typedef struct {
    size_t count;
    size_t components;
    double divisor; // 0 unless it is normalized
    GltfArray values;
    size_t sparse_count;
    GltfArray sparse_indices;
    GltfArray sparse_values;
} GltfAccessor;

typedef struct {
    Material material;
    const char *uv_attributes[UV_KINDS]; // their names; the colour's is there once it is read
} GltfMaterial;

// How one instance of a mesh is placed and deformed.
typedef struct {
    Affine transform;
    const json_t *morph_weights;
    const Affine *joints; // NULL unless it is skinned; they then replace the transform
    size_t joint_count;
} GltfPose;

// `at` is one of Jansson's iterators.
#define FOR_EACH_MEMBER(at, object)                                                                \
    for (void *(at) = json_object_iter(object); (at); (at) = json_object_iter_next(object, at))

// Like Jansson's own look-ups, these take NULL for a value that is absent, so they can be chained.
static inline json_t *member(const json_t *object, const char *key) {
    return json_object_get(object, key);
}

static inline const char *member_text(const json_t *object, const char *key) {
    return json_is_string(member(object, key)) ? json_string_value(member(object, key)) : "";
}

static inline double number_of(const json_t *value, double if_absent) {
    return json_is_number(value) ? json_number_value(value) : if_absent;
}

// SIZE_MAX for what is there but is no whole number of 32 bits.
static inline size_t size_of(const json_t *value, size_t if_absent) {
    const double number = number_of(value, -1);
    const bool whole = number >= 0 && number <= UINT32_MAX && number == floor(number);
    return value ? (whole ? (size_t)number : SIZE_MAX) : if_absent;
}

static inline size_t member_size(const json_t *object, const char *key, size_t if_absent) {
    return size_of(member(object, key), if_absent);
}

static inline bool uri_is_data(const char *uri) {
    return strncmp(uri, "data:", strlen("data:")) == 0;
}

static inline json_t *gltf_extension(const json_t *entry, const char *name) {
    return member(member(entry, "extensions"), name);
}

// Where these fail, they give NULL or an empty span.

// The entry of a top-level collection that a number (in version 1, a name) refers to.
json_t *gltf_follow(const Gltf *gltf, const char *collection, const json_t *reference);

// The memo about an entry. If the entry is missing, the error calls it `kind`.
void *gltf_state(Gltf *gltf, const json_t *entry, const char *kind, size_t size);

// Keeps the bytes until the document is released.
Span gltf_keep(Gltf *gltf, Buffer block);

// Leaves `numbers` alone if the member is absent.
void gltf_numbers(Gltf *gltf, const json_t *object, const char *key, double *numbers, size_t count);

// These fail unless all that they lead to lies inside its buffer. An accessor may be absent.
void gltf_read_buffers(Gltf *gltf);
Span gltf_read_uri(Gltf *gltf, const char *uri);
Span gltf_view(Gltf *gltf, const json_t *reference);
GltfAccessor *gltf_accessor(Gltf *gltf, const json_t *reference);
GltfAccessor *gltf_accessor_of_entry(Gltf *gltf, const json_t *entry);

// Writes the accessor's components for one element.
void gltf_accessor_get(const GltfAccessor *accessor, size_t index, double *values);

Span gltf_decode_meshopt(Gltf *gltf, const json_t *extension, Span compressed);

// Fills the accessors of each primitive that has only Draco data.
void gltf_decode_draco(Gltf *gltf);

// Names each of the entry's extensions that would change the look and is not drawn.
void gltf_omit_extensions(Import *import, const json_t *entry, const char *material);

// A NULL reference gives the default material.
GltfMaterial gltf_material(Gltf *gltf, const json_t *reference);

void gltf_add_primitive(Gltf *gltf, const json_t *entry, const GltfPose *pose);
void gltf_add_scene(Gltf *gltf);
