// KHR_draco_mesh_compression. Draco has no C interface, so Assimp serves as its decoder and as
// nothing more. It is given one primitive at a time, with each attribute as a set of colours, which
// it passes on untouched. The arrays then stand behind the document's own accessors.
#include <assimp/scene.h>
#include <stdlib.h>

#include "model/assimp.h"
#include "model/gltf.h"

#define DRACO "KHR_draco_mesh_compression"

enum { GLB_MAGIC = 0x46546c67, GLB_JSON = 0x4e4f534a, GLB_BIN = 0x4e4942 };
enum { MAX_ATTRIBUTES = 1 + AI_MAX_NUMBER_OF_COLOR_SETS, MAX_SHORT_INDEXED = 65536 };

typedef struct {
    Span data;
    GltfAccessor *indices;
    size_t count; // of attributes; the positions are the first
    size_t ids[MAX_ATTRIBUTES];
    GltfAccessor *attributes[MAX_ATTRIBUTES];
} DracoMesh;

typedef struct {
    Import *import;
    ARRAY(DracoMesh) meshes;
} DracoJob;

// A glTF document about this primitive alone, padded with spaces.
static const char *describe(Import *import, const DracoMesh *mesh) {
    const char *accessors = "";
    const char *names = "\"POSITION\":0";
    const char *ids = IMPORT_PRINTF(import, "\"POSITION\":%zu", mesh->ids[0]);
    for (size_t i = 0; i < mesh->count; i++) {
        accessors =
            IMPORT_PRINTF(import, "%s{\"componentType\":5126,\"type\":\"VEC%zu\",\"count\":%zu},",
                          accessors, mesh->attributes[i]->components, mesh->attributes[i]->count);
        if (i > 0) {
            names = IMPORT_PRINTF(import, "%s,\"COLOR_%zu\":%zu", names, i - 1, i);
            ids = IMPORT_PRINTF(import, "%s,\"COLOR_%zu\":%zu", ids, i - 1, mesh->ids[i]);
        }
    }
    // Assimp 5.2 loses 32-bit indices, so they are asked for only where 16 bits will not do.
    return IMPORT_PRINTF(
        import,
        "{\"asset\":{\"version\":\"2.0\"},\"extensionsUsed\":[\"" DRACO "\"],\"scene\":0,"
        "\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],\"buffers\":[{\"byteLength\":%zu}],"
        "\"bufferViews\":[{\"buffer\":0,\"byteLength\":%zu}],\"accessors\":[%s{\"count\":%zu,"
        "\"componentType\":%d,\"type\":\"SCALAR\"}],\"meshes\":[{\"primitives\":[{\"indices\":%zu,"
        "\"attributes\":{%s},\"extensions\":{\"" DRACO "\":{\"bufferView\":0,"
        "\"attributes\":{%s}}}}]}]}   ",
        span_length(mesh->data), span_length(mesh->data), accessors, mesh->indices->count,
        mesh->attributes[0]->count > MAX_SHORT_INDEXED ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT,
        mesh->count, names, ids);
}

static Buffer make_glb(const char *json, Span body) {
    const uint32_t length = (uint32_t)strlen(json) / 4 * 4;
    const uint32_t size = (uint32_t)span_length(body);
    Buffer glb = {0};
    buffer_append(&glb, (const uint32_t[]){GLB_MAGIC, 2, 28 + length + size, length, GLB_JSON}, 20);
    buffer_append(&glb, json, length);
    buffer_append(&glb, (const uint32_t[]){size, GLB_BIN}, 8);
    buffer_append(&glb, body.start, size);
    return glb;
}

// Runs in the child. Writes each mesh's indices, positions and other attributes.
static bool decode(const Assimp *assimp, const void *argument, Buffer *out) {
    const DracoJob *const job = argument;
    for (size_t n = 0; n < job->meshes.count; n++) {
        const DracoMesh *const mesh = &job->meshes.items[n];
        Buffer glb = make_glb(describe(job->import, mesh), mesh->data);
        const struct aiScene *const scene =
            assimp->import_memory(glb.data, (unsigned)glb.length, 0, "glb");
        buffer_release(&glb);
        if (!scene || scene->mNumMeshes == 0) {
            return false;
        }
        const struct aiMesh *const read = scene->mMeshes[0];
        for (size_t i = 0; i < read->mNumFaces; i++) {
            buffer_append(out, read->mFaces[i].mIndices, 3 * sizeof(unsigned));
        }
        buffer_append(out, read->mVertices, read->mNumVertices * sizeof *read->mVertices);
        for (size_t i = 0; i + 1 < mesh->count && read->mColors[i]; i++) {
            buffer_append(out, read->mColors[i], read->mNumVertices * sizeof *read->mColors[i]);
        }
        assimp->release(scene);
    }
    return true;
}

// Points an accessor at the next array of `slots` numbers to an element.
static bool take_array(Span *arrays, GltfAccessor *accessor, NumberType type, size_t slots) {
    const size_t stride = slots * type.size;
    if (accessor->components > slots || span_length(*arrays) / stride < accessor->count) {
        return false;
    }
    // Draco has normalized the numbers already if, and only if, its encoder was told of that.
    bool is_normalized = accessor->divisor > 0;
    for (size_t i = 0; is_normalized && i < accessor->count * slots; i++) {
        is_normalized = i % slots >= accessor->components ||
                        fabs(bytes_read_number(arrays->start + i * type.size, type)) < 1.5;
    }
    accessor->divisor = is_normalized ? 0 : accessor->divisor;
    accessor->values = (GltfArray){arrays->start, stride, type};
    arrays->start += accessor->count * stride;
    return true;
}

static void add_mesh(Gltf *gltf, const json_t *primitive, DracoJob *job) {
    static const char *const names[] = {"POSITION",  "NORMAL",     "TEXCOORD_0", "COLOR_0",
                                        "JOINTS_0",  "WEIGHTS_0",  "TEXCOORD_1", "JOINTS_1",
                                        "WEIGHTS_1", "TEXCOORD_2", "TEXCOORD_3", "TEXCOORD_4"};
    const json_t *const draco = gltf_extension(primitive, DRACO);
    DracoMesh mesh = {0};
    for (size_t i = 0; i < COUNT_OF(names) && mesh.count < MAX_ATTRIBUTES; i++) {
        const json_t *const id = member(member(draco, "attributes"), names[i]);
        mesh.ids[mesh.count] = size_of(id, 0);
        mesh.attributes[mesh.count] =
            gltf_accessor(gltf, id ? member(member(primitive, "attributes"), names[i]) : NULL);
        mesh.count += mesh.attributes[mesh.count] != NULL;
    }
    // It may be stored uncompressed as well.
    if (mesh.count > 0 && !mesh.attributes[0]->values.data) {
        mesh.indices = gltf_accessor_of_entry(
            gltf, gltf_follow(gltf, "accessors", member(primitive, "indices")));
        mesh.data = gltf_view(gltf, member(draco, "bufferView"));
        IMPORT_PUSH(gltf->import, &job->meshes, mesh);
    }
}

void gltf_decode_draco(Gltf *gltf) {
    DracoJob job = {gltf->import};
    const json_t *const entries = member(gltf->root, "meshes");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *const primitives = member(json_array_get(entries, i), "primitives");
        for (size_t k = 0; k < json_array_size(primitives); k++) {
            add_mesh(gltf, json_array_get(primitives, k), &job);
        }
    }
    Span arrays = gltf_keep(gltf, job.meshes.count > 0 ? assimp_run(gltf->import, decode, &job)
                                                       : (Buffer){0});
    if (gltf->import->failed && strstr(gltf->import->error->message, "accessor without data")) {
        error_format(gltf->import->error,
                     "this version of Assimp decodes at most %d Draco vertices to a primitive; "
                     "save it with meshopt instead",
                     MAX_SHORT_INDEXED);
    }
    bool whole = true;
    for (size_t i = 0; !gltf->import->failed && i < job.meshes.count; i++) {
        const DracoMesh *const mesh = &job.meshes.items[i];
        whole &= take_array(&arrays, mesh->indices, (NumberType){NUMBER_UNSIGNED, 4}, 1);
        for (size_t k = 0; k < mesh->count; k++) {
            whole &= take_array(&arrays, mesh->attributes[k], (NumberType){NUMBER_REAL, 4},
                                k == 0 ? 3 : 4);
        }
    }
    if (!whole || !span_is_empty(arrays)) {
        import_fail(gltf->import, "its Draco data does not match its accessors");
    }
    free(job.meshes.items);
}
