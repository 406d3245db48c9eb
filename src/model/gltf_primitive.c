// One primitive of a glTF mesh, morphed, skinned and placed.
#include <stdio.h>
#include <stdlib.h>

#include "model/gltf.h"

enum { MAX_SKIN_SETS = 4 }; // of JOINTS_n and WEIGHTS_n

enum { POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN };

typedef struct {
    double weight;
    const GltfAccessor *positions;
    const GltfAccessor *normals;
    const GltfAccessor *colors;
    const GltfAccessor *uvs[UV_KINDS];
} Attributes;

typedef struct {
    Gltf *gltf;
    const GltfPose *pose;
    GltfMaterial material;
    size_t count;
    ARRAY(Attributes) terms; // the primitive's own, then those of each morph target that counts
    const GltfAccessor *joints[MAX_SKIN_SETS];
    const GltfAccessor *weights[MAX_SKIN_SETS];
    FaceList faces;
} PrimitiveReader;

// The attribute KIND, or KIND_SET unless `set` is SIZE_MAX. NULL if there is none.
static const GltfAccessor *find_attribute(const PrimitiveReader *reader, const json_t *attributes,
                                          const char *kind, size_t set, size_t least_components) {
    Import *const import = reader->gltf->import;
    char name[sizeof "TEXCOORD_18446744073709551615"];
    (void)snprintf(name, sizeof name, set == SIZE_MAX ? "%s" : "%s_%zu", kind, set);
    const GltfAccessor *const found = gltf_accessor(reader->gltf, member(attributes, name));
    if (found && found->count != reader->count) {
        import_fail(import, "a mesh has %zu positions but %zu of %s", reader->count, found->count,
                    name);
    } else if (found && (found->components < least_components || found->components > 4)) {
        import_fail(import, "%s has the wrong number of components", name);
    }
    return found;
}

static void add_term(PrimitiveReader *reader, const json_t *attributes, double weight) {
    Attributes term = {weight};
    term.positions = find_attribute(reader, attributes, "POSITION", SIZE_MAX, 3);
    term.normals = find_attribute(reader, attributes, "NORMAL", SIZE_MAX, 3);
    term.colors = find_attribute(reader, attributes, "COLOR", 0, 3);
    const bool emits = reader->material.material.shading.emissive_map.used;
    for (UvKind kind = 0; kind <= (emits ? UV_EMISSIVE : UV_COLOR); kind++) {
        term.uvs[kind] =
            find_attribute(reader, attributes, "TEXCOORD", reader->material.uv_sets[kind], 2);
    }
    IMPORT_PUSH(reader->gltf->import, &reader->terms, term);
}

static void find_attributes(PrimitiveReader *reader, const json_t *entry) {
    const json_t *const attributes = member(entry, "attributes");
    add_term(reader, attributes, 1);
    for (size_t i = 0; i < json_array_size(member(entry, "targets")); i++) {
        const double weight = number_of(json_array_get(reader->pose->morph_weights, i), 0);
        if (weight != 0) {
            add_term(reader, json_array_get(member(entry, "targets"), i), weight);
        }
    }
    for (size_t set = 0; reader->pose->joints && set < MAX_SKIN_SETS; set++) {
        reader->joints[set] = find_attribute(reader, attributes, "JOINTS", set, 4);
        reader->weights[set] = find_attribute(reader, attributes, "WEIGHTS", set, 4);
    }
}

// The weighted mean of a vertex's joints, or the first joint if it has no weight.
static Affine blend_joints(const PrimitiveReader *reader, size_t index) {
    const GltfPose *const pose = reader->pose;
    Affine blend = pose->joints[0];
    double total = 0;
    for (size_t set = 0; set < MAX_SKIN_SETS && reader->joints[set] && reader->weights[set];
         set++) {
        double joints[4];
        double weights[4];
        gltf_accessor_get(reader->joints[set], index, joints);
        gltf_accessor_get(reader->weights[set], index, weights);
        for (size_t i = 0; i < 4; i++) {
            if (weights[i] > 0 && joints[i] >= 0 && joints[i] < (double)pose->joint_count) {
                total += weights[i];
                affine_move_towards(&blend, &pose->joints[(size_t)joints[i]], weights[i] / total);
            } else if (weights[i] > 0) {
                import_fail(reader->gltf->import, "joint index %.0f is out of range", joints[i]);
            }
        }
    }
    return blend;
}

static void accumulate(const GltfAccessor *accessor, size_t index, double weight, float *sums,
                       size_t count) {
    double values[4];
    if (accessor) {
        gltf_accessor_get(accessor, index, values);
    }
    for (size_t i = 0; accessor && i < MIN(count, accessor->components); i++) {
        sums[i] += (float)(weight * values[i]);
    }
}

static void read_vertex(const void *source, size_t index, SourceVertex *vertex) {
    const PrimitiveReader *const reader = source;
    // Only glTF's own vertex alpha is to be trusted; other formats often leave it zero.
    const GltfAccessor *const colors = reader->terms.items[0].colors;
    const size_t channels = colors ? MIN(colors->components, reader->gltf->converted ? 3U : 4U) : 0;
    memset(vertex->color, 0, channels * sizeof *vertex->color);
    float position[3] = {0};
    for (size_t i = 0; i < reader->terms.count; i++) {
        const Attributes *const term = &reader->terms.items[i];
        accumulate(term->positions, index, term->weight, position, 3);
        accumulate(term->normals, index, term->weight, vertex->normal, 3);
        accumulate(term->colors, index, term->weight, vertex->color, channels);
        accumulate(term->uvs[UV_COLOR], index, term->weight, vertex->uv[UV_COLOR], 2);
        accumulate(term->uvs[UV_EMISSIVE], index, term->weight, vertex->uv[UV_EMISSIVE], 2);
    }
    for (size_t axis = 0; axis < 3; axis++) {
        vertex->position[axis] = position[axis];
    }
    const Affine transform =
        reader->joints[0] ? blend_joints(reader, index) : reader->pose->transform;
    affine_apply(&transform, vertex->position, vertex->normal);
}

// Where in the list of indices a corner of the n-th face stands.
static size_t corner_place(size_t mode, size_t corners, size_t n, size_t corner, size_t length) {
    switch (mode) {
    case LINE_LOOP:
    case LINE_STRIP:
        return (n + corner) % length;
    case TRIANGLE_STRIP:
        return n + (n % 2 == 1 && corner < 2 ? 1 - corner : corner);
    case TRIANGLE_FAN:
        return corner == 0 ? 0 : n + corner;
    default:
        return n * corners + corner;
    }
}

static void read_faces(PrimitiveReader *reader, size_t mode, const GltfAccessor *indices) {
    Import *const import = reader->gltf->import;
    const size_t length = indices ? indices->count : reader->count;
    const uint32_t corners = 1U + (mode >= LINES) + (mode >= TRIANGLES);
    const bool is_list = mode == POINTS || mode == LINES || mode == TRIANGLES;
    const size_t count =
        is_list ? length / corners : length - (mode == LINE_LOOP ? 0 : corners - 1);
    if (mode > TRIANGLE_FAN) {
        import_fail(import, "a mesh has an unknown mode");
    } else if (indices && (indices->components != 1 || indices->values.type.kind == NUMBER_REAL)) {
        import_fail(import, "its indices are not whole numbers");
    } else if (length < corners || (is_list && length % corners != 0)) {
        import_fail(import, "a mesh's %zu corners do not make whole %s", length,
                    corners == 2 ? "lines" : "triangles");
    }
    import_allocated(import,
                     import->failed || ARRAY_RESERVE(&reader->faces, count * (1 + corners)));
    for (size_t n = 0; !import->failed && n < count; n++) {
        reader->faces.items[reader->faces.count++] = corners;
        for (size_t corner = 0; corner < corners; corner++) {
            const size_t place = corner_place(mode, corners, n, corner, length);
            double index = (double)place;
            if (indices) {
                gltf_accessor_get(indices, place, &index);
            }
            if (index < 0 || index >= (double)reader->count) {
                import_fail(import, "vertex index %.0f is out of range; there are %zu", index,
                            reader->count);
            }
            reader->faces.items[reader->faces.count++] = (uint32_t)(int64_t)index;
        }
    }
}

void gltf_add_primitive(Gltf *gltf, Builder *builder, const json_t *entry, const GltfPose *pose) {
    const GltfAccessor *const positions =
        gltf_accessor(gltf, member(member(entry, "attributes"), "POSITION"));
    if (!positions) {
        import_omit(gltf->import, "a mesh that has no positions", NULL);
        return;
    }
    PrimitiveReader reader = {gltf, pose, gltf_material(gltf, member(entry, "material")),
                              positions->count};
    find_attributes(&reader, entry);
    read_faces(&reader, member_size(entry, "mode", TRIANGLES),
               gltf_accessor(gltf, member(entry, "indices")));
    const SourceMesh mesh = {
        &reader.material.material,
        reader.faces,
        reader.count,
        read_vertex,
        &reader,
        .has_uvs = reader.terms.count > 0 && reader.terms.items[0].uvs[UV_COLOR],
        .mirrored = affine_mirrors(reader.joints[0] ? &pose->joints[0] : &pose->transform)};
    builder_add_mesh(builder, &mesh);
    free(reader.terms.items);
    free(reader.faces.items);
}
