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

// Finds the attribute KIND, or KIND_SET unless `set` is SIZE_MAX, if there is one.
static bool find_attribute(const PrimitiveReader *reader, const json_t *attributes,
                           const char *kind, size_t set, size_t least_components,
                           const GltfAccessor **found) {
    char name[sizeof "TEXCOORD_18446744073709551615"];
    (void)snprintf(name, sizeof name, set == SIZE_MAX ? "%s" : "%s_%zu", kind, set);
    if (!member(attributes, name)) {
        return true;
    }
    Error *const error = reader->gltf->import->error;
    const GltfAccessor *const accessor = *found =
        gltf_accessor(reader->gltf, member(attributes, name));
    if (accessor && accessor->count != reader->count) {
        return FAIL(error, "a mesh has %zu positions but %zu of %s", reader->count, accessor->count,
                    name);
    }
    return accessor && ((accessor->components >= least_components && accessor->components <= 4) ||
                        FAIL(error, "%s has the wrong number of components", name));
}

static bool add_term(PrimitiveReader *reader, const json_t *attributes, double weight) {
    const size_t *const sets = reader->material.uv_sets;
    Attributes term = {weight};
    return find_attribute(reader, attributes, "POSITION", SIZE_MAX, 3, &term.positions) &&
           find_attribute(reader, attributes, "NORMAL", SIZE_MAX, 3, &term.normals) &&
           find_attribute(reader, attributes, "COLOR", 0, 3, &term.colors) &&
           find_attribute(reader, attributes, "TEXCOORD", sets[UV_COLOR], 2, &term.uvs[UV_COLOR]) &&
           (!reader->material.material.shading.emissive_map.used ||
            find_attribute(reader, attributes, "TEXCOORD", sets[UV_EMISSIVE], 2,
                           &term.uvs[UV_EMISSIVE])) &&
           (ARRAY_PUSH(&reader->terms, term) || FAIL_OUT_OF_MEMORY(reader->gltf->import->error));
}

static bool find_attributes(PrimitiveReader *reader, const json_t *entry) {
    const json_t *const attributes = member(entry, "attributes");
    const json_t *const targets = member(entry, "targets");
    bool done = add_term(reader, attributes, 1);
    for (size_t i = 0; done && i < json_array_size(targets); i++) {
        const double weight = number_of(json_array_get(reader->pose->morph_weights, i), 0);
        done = weight == 0 || add_term(reader, json_array_get(targets, i), weight);
    }
    for (size_t set = 0; done && reader->pose->joints && set < MAX_SKIN_SETS; set++) {
        done = find_attribute(reader, attributes, "JOINTS", set, 4, &reader->joints[set]) &&
               find_attribute(reader, attributes, "WEIGHTS", set, 4, &reader->weights[set]);
    }
    return done;
}

// False if a joint is out of range.
static bool blend_joints(const PrimitiveReader *reader, size_t index, Affine *blend) {
    const GltfPose *const pose = reader->pose;
    Affine sum = {0};
    double total = 0;
    for (size_t set = 0; set < MAX_SKIN_SETS && reader->joints[set] && reader->weights[set];
         set++) {
        double joints[4];
        double weights[4];
        gltf_accessor_get(reader->joints[set], index, joints);
        gltf_accessor_get(reader->weights[set], index, weights);
        for (size_t i = 0; i < 4; i++) {
            if (weights[i] > 0 && !(joints[i] >= 0 && joints[i] < (double)pose->joint_count)) {
                return false;
            }
            if (weights[i] > 0) {
                affine_add_weighted(&sum, weights[i], &pose->joints[(size_t)joints[i]]);
                total += weights[i];
            }
        }
    }
    *blend = (Affine){0};
    affine_add_weighted(blend, total > 0 ? 1 / total : 1, total > 0 ? &sum : &pose->joints[0]);
    return true;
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
    Affine transform = reader->pose->transform;
    const bool sound = !reader->joints[0] || blend_joints(reader, index, &transform);
    for (size_t axis = 0; axis < 3; axis++) {
        vertex->position[axis] = sound ? position[axis] : NAN;
    }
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

static bool read_faces(PrimitiveReader *reader, size_t mode, const GltfAccessor *indices) {
    Error *const error = reader->gltf->import->error;
    const size_t length = indices ? indices->count : reader->count;
    const uint32_t corners = 1U + (mode >= LINES) + (mode >= TRIANGLES);
    const bool is_list = mode == POINTS || mode == LINES || mode == TRIANGLES;
    if (length < corners || (is_list && length % corners != 0)) {
        return FAIL(error, "a mesh's %zu corners do not make whole %s", length,
                    corners == 2 ? "lines" : "triangles");
    }
    const size_t count =
        is_list ? length / corners : length - (mode == LINE_LOOP ? 0 : corners - 1);
    if (!ARRAY_RESERVE(&reader->faces, count * (1 + corners))) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    for (size_t n = 0; n < count; n++) {
        reader->faces.items[reader->faces.count++] = corners;
        for (size_t corner = 0; corner < corners; corner++) {
            const size_t place = corner_place(mode, corners, n, corner, length);
            double index = (double)place;
            if (indices) {
                gltf_accessor_get(indices, place, &index);
            }
            if (index < 0 || index >= (double)reader->count) {
                return FAIL(error, "vertex index %.0f is out of range; there are %zu", index,
                            reader->count);
            }
            reader->faces.items[reader->faces.count++] = (uint32_t)index;
        }
    }
    return true;
}

static bool find_faces(PrimitiveReader *reader, const json_t *entry) {
    Error *const error = reader->gltf->import->error;
    const size_t mode = member_size(entry, "mode", TRIANGLES);
    const json_t *const reference = member(entry, "indices");
    const GltfAccessor *const indices = reference ? gltf_accessor(reader->gltf, reference) : NULL;
    if (indices && (indices->components != 1 || indices->values.type.kind == NUMBER_REAL)) {
        return FAIL(error, "its indices are not whole numbers");
    }
    return (indices || !reference) &&
           (mode <= TRIANGLE_FAN || FAIL(error, "a mesh has an unknown mode")) &&
           read_faces(reader, mode, indices);
}

bool gltf_add_primitive(Gltf *gltf, Builder *builder, const json_t *entry, const GltfPose *pose) {
    const GltfAccessor *const positions =
        gltf_accessor(gltf, member(member(entry, "attributes"), "POSITION"));
    PrimitiveReader reader = {gltf, pose, .count = positions ? positions->count : 0};
    bool done = positions && gltf_material(gltf, member(entry, "material"), &reader.material) &&
                find_attributes(&reader, entry) && find_faces(&reader, entry);
    if (done) {
        const SourceMesh mesh = {
            &reader.material.material,
            reader.faces,
            reader.count,
            read_vertex,
            &reader,
            .has_uvs = reader.terms.items[0].uvs[UV_COLOR] != NULL,
            .mirrored = affine_mirrors(reader.joints[0] ? &pose->joints[0] : &pose->transform)};
        done = builder_add_mesh(builder, &mesh);
    }
    free(reader.terms.items);
    free(reader.faces.items);
    return done;
}
