// One primitive of a glTF mesh, morphed, skinned and placed.
#include <stdlib.h>

#include "model/gltf.h"

// Morph targets may have those before JOINTS. A vertex has up to three sets of four joints.
typedef enum {
    POSITION,
    NORMAL,
    COLOR,
    UVS,
    JOINTS = UVS + UV_KINDS,
    ATTRIBUTE_COUNT = JOINTS + 6
} Attribute;

typedef struct {
    double weight;
    const GltfAccessor *accessors[ATTRIBUTE_COUNT]; // NULL where there is none
} Term;

typedef struct {
    Gltf *gltf;
    const GltfPose *pose;
    GltfMaterial material;
    ARRAY(Term) terms; // its own attributes, then those of each morph target that counts
    SourceMesh mesh;
} PrimitiveReader;

static void add_term(PrimitiveReader *reader, const json_t *attributes, double weight) {
    static const size_t least_components[ATTRIBUTE_COUNT] = {3, 3, 3, 2, 2, 4, 4, 4, 4, 4, 4};
    const char *const *const uvs = reader->material.uv_attributes;
    const char *const names[ATTRIBUTE_COUNT] = {
        "POSITION",  "NORMAL",   "COLOR_0",   uvs[UV_COLOR], uvs[UV_EMISSIVE], "JOINTS_0",
        "WEIGHTS_0", "JOINTS_1", "WEIGHTS_1", "JOINTS_2",    "WEIGHTS_2"};
    Import *const import = reader->gltf->import;
    Term term = {weight};
    for (Attribute i = 0; i < (reader->pose->joints ? ATTRIBUTE_COUNT : JOINTS); i++) {
        const GltfAccessor *const found = gltf_accessor(reader->gltf, member(attributes, names[i]));
        if (found && found->count != reader->mesh.vertex_count) {
            import_fail(import, "a mesh has %zu positions but %zu of %s", reader->mesh.vertex_count,
                        found->count, names[i]);
        } else if (found && (found->components < least_components[i] || found->components > 4)) {
            import_fail(import, "%s has the wrong number of components", names[i]);
        }
        term.accessors[i] = found;
    }
    IMPORT_PUSH(import, &reader->terms, term);
}

// The weighted mean of a vertex's joints, or the first joint if it has no weight.
static Affine blend_joints(const PrimitiveReader *reader, size_t index) {
    const GltfAccessor *const *const own = reader->terms.items[0].accessors;
    Affine blend = reader->pose->joints[0];
    double total = 0;
    for (Attribute set = JOINTS; set < ATTRIBUTE_COUNT && own[set] && own[set + 1]; set += 2) {
        double joints[4];
        double weights[4];
        gltf_accessor_get(own[set], index, joints);
        gltf_accessor_get(own[set + 1], index, weights);
        for (size_t i = 0; i < 4; i++) {
            const bool exists = joints[i] >= 0 && joints[i] < (double)reader->pose->joint_count;
            if (!exists && weights[i] > 0) {
                import_fail(reader->gltf->import, "joint index %.0f is out of range", joints[i]);
            }
            total += fmax(weights[i], 0);
            for (size_t k = 0; exists && weights[i] > 0 && k < COUNT_OF(blend.m); k++) {
                const double entry = reader->pose->joints[(size_t)joints[i]].m[k];
                blend.m[k] += (entry - blend.m[k]) * weights[i] / total;
            }
        }
    }
    return blend;
}

static void read_vertex(const void *source, size_t index, SourceVertex *vertex) {
    const PrimitiveReader *const reader = source;
    const GltfAccessor *const *const own = reader->terms.items[0].accessors;
    double sums[JOINTS][4] = {0};
    for (const Term *term = reader->terms.items; term < reader->terms.items + reader->terms.count;
         term++) {
        for (Attribute i = 0; i < JOINTS; i++) {
            if (term->accessors[i]) {
                double values[4] = {0};
                gltf_accessor_get(term->accessors[i], index, values);
                for (size_t k = 0; k < 4; k++) {
                    sums[i][k] += term->weight * values[k];
                }
            }
        }
    }
    // Only glTF's own vertex alpha is to be trusted; other formats often leave it zero.
    for (size_t c = 0;
         own[COLOR] && c < (reader->gltf->import->converted ? 3 : own[COLOR]->components); c++) {
        vertex->color[c] = (float)sums[COLOR][c];
    }
    for (size_t i = 0; i < 3; i++) {
        vertex->position[i] = sums[POSITION][i];
        vertex->normal[i] = (float)sums[NORMAL][i];
    }
    for (UvKind kind = 0; kind < UV_KINDS; kind++) {
        vertex->uv[kind][0] = (float)sums[UVS + kind][0];
        vertex->uv[kind][1] = (float)sums[UVS + kind][1];
    }
    const Affine transform = own[JOINTS] ? blend_joints(reader, index) : reader->pose->transform;
    affine_apply(&transform, vertex->position, vertex->normal);
}

// Where a corner stands, of the face that begins at index `at`. A mirror, and every other triangle
// of a strip, swap the first two corners to keep the winding. The last stays, for flat colours.
static size_t corner_place(size_t mode, bool mirrored, size_t at, size_t corner, size_t length) {
    const bool swaps = mode >= GL_TRIANGLES && mirrored != (mode == GL_TRIANGLE_STRIP && at % 2);
    const size_t place = at + (swaps && corner < 2 ? 1 - corner : corner);
    return place == length || (mode == GL_TRIANGLE_FAN && place == at) ? 0 : place;
}

static void read_faces(Import *import, SourceMesh *mesh, size_t mode, const GltfAccessor *indices,
                       bool mirrored) {
    const size_t length = indices ? indices->count : mesh->vertex_count;
    const uint32_t corners = 1U + (mode >= GL_LINES) + (mode >= GL_TRIANGLES);
    const size_t step = mode == GL_LINES || mode == GL_TRIANGLES ? corners : 1;
    const size_t count = (length - corners) / step + 1 + (mode == GL_LINE_LOOP);
    if (mode > GL_TRIANGLE_FAN) {
        import_fail(import, "a mesh has an unknown mode");
    } else if (indices && (indices->components != 1 || indices->values.type.kind == NUMBER_REAL)) {
        import_fail(import, "its indices are not whole numbers");
    } else if (length < corners || length % step != 0) {
        import_fail(import, "a mesh's %zu corners do not make whole %s", length,
                    corners == 2 ? "lines" : "triangles");
    }
    import_allocated(import, import->failed || ARRAY_RESERVE(&mesh->faces, count * (1 + corners)));
    for (size_t n = 0; !import->failed && n < count; n++) {
        mesh->faces.items[mesh->faces.count++] = corners;
        for (size_t corner = 0; corner < corners; corner++) {
            const size_t place = corner_place(mode, mirrored, n * step, corner, length);
            double index = (double)place;
            if (indices) {
                gltf_accessor_get(indices, place, &index);
            }
            if (index < 0 || index >= (double)mesh->vertex_count) {
                import_fail(import, "vertex index %.0f is out of range; there are %zu", index,
                            mesh->vertex_count);
            }
            mesh->faces.items[mesh->faces.count++] = (uint32_t)(int64_t)index;
        }
    }
}

void gltf_add_primitive(Gltf *gltf, const json_t *entry, const GltfPose *pose) {
    const GltfAccessor *const positions =
        gltf_accessor(gltf, member(member(entry, "attributes"), "POSITION"));
    if (!positions) {
        import_omit(gltf->import, "a mesh that has no positions", NULL);
        return;
    }
    PrimitiveReader reader = {gltf, pose, gltf_material(gltf, member(entry, "material"))};
    SourceMesh *const mesh = &reader.mesh;
    *mesh = (SourceMesh){&reader.material.material, {0}, positions->count, read_vertex, &reader};
    add_term(&reader, member(entry, "attributes"), 1);
    for (size_t i = 0; i < json_array_size(member(entry, "targets")); i++) {
        const double weight = number_of(json_array_get(pose->morph_weights, i), 0);
        if (weight != 0) {
            add_term(&reader, json_array_get(member(entry, "targets"), i), weight);
        }
    }
    const GltfAccessor *const indices = gltf_accessor(gltf, member(entry, "indices"));
    if (!gltf->import->failed) {
        const GltfAccessor *const *const own = reader.terms.items[0].accessors;
        mesh->has_uvs = own[UVS + UV_COLOR] != NULL;
        read_faces(gltf->import, mesh, member_size(entry, "mode", GL_TRIANGLES), indices,
                   affine_determinant(own[JOINTS] ? pose->joints : &pose->transform) < 0);
        builder_add_mesh(gltf->import, mesh);
    }
    free(reader.terms.items);
    free(mesh->faces.items);
}
