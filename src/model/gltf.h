// A glTF document while it is read. No reference, count or offset in it is trusted.
#pragma once

#include "model/affine.h"
#include "model/builder.h"
#include "model/bytes.h"
#include "model/json.h"
#include "model/scan.h"

typedef struct {
    Import *import;
    json_t *root;
    Span body;      // of a GLB
    bool converted; // by Assimp, from a format whose colours are not linear and that culls nothing
    bool optional_textures;
    ARRAY(Buffer) blocks; // the bytes that buffers and accessors point into
    ARRAY(void *) states;
    HashMap indices; // into the states by an entry's address, and into the blocks by a path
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
    size_t uv_sets[UV_KINDS];
    bool is_read;
} GltfMaterial;

// How one instance of a mesh is placed and deformed.
typedef struct {
    Affine transform;
    const json_t *morph_weights;
    const Affine *joints; // NULL unless it is skinned; they then replace the transform
    size_t joint_count;
} GltfPose;

static inline json_t *gltf_extension(const json_t *entry, const char *name) {
    return member(member(entry, "extensions"), name);
}

// Where these fail, they give NULL or an empty span.

// The entry of a top-level collection that a number (in version 1, a name) refers to.
json_t *gltf_follow(const Gltf *gltf, const char *collection, const json_t *reference);

// What has been worked out about an entry: `size` bytes, zero at first, that last as long as the
// import. If the entry is missing, the error calls it `kind`.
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

// A NULL reference gives the default material.
GltfMaterial gltf_material(Gltf *gltf, const json_t *reference);

void gltf_add_primitive(Gltf *gltf, Builder *builder, const json_t *entry, const GltfPose *pose);
void gltf_add_scene(Gltf *gltf, Builder *builder);
