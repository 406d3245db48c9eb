// KHR_draco_mesh_compression. Draco has no C interface, so Assimp serves as its decoder and as
// nothing more. It is given one primitive at a time, with each attribute as a set of colours, which
// it passes on untouched. The arrays then stand behind the document's own accessors.
#include <assimp/scene.h>
#include <stdlib.h>

#include "model/assimp.h"
#include "model/gltf.h"

#define DRACO "KHR_draco_mesh_compression"

typedef struct {
    Span data;
    GltfAccessor *indices;
    size_t attribute_count;
    struct {
        size_t id;
        GltfAccessor *accessor;
    } attributes[1 + AI_MAX_NUMBER_OF_COLOR_SETS]; // the positions first
} DracoMesh;

typedef ARRAY(DracoMesh) DracoMeshes;

// Assimp 5.2 loses 32-bit indices, so they are asked for only where 16 bits will not do.
static bool is_large(const DracoMesh *mesh) {
    return mesh->attributes[0].accessor->count > UINT16_MAX + 1;
}

static void append_accessor(Buffer *json, const GltfAccessor *accessor) {
    buffer_printf(json, ",{\"componentType\":5126,\"type\":\"VEC%zu\",\"count\":%zu}",
                  accessor->components, accessor->count);
}

static void append_names(Buffer *json, const DracoMesh *mesh, bool ids) {
    buffer_printf(json, "\"attributes\":{\"POSITION\":%zu", ids ? mesh->attributes[0].id : 1);
    for (size_t i = 1; i < mesh->attribute_count; i++) {
        buffer_printf(json, ",\"COLOR_%zu\":%zu", i - 1, ids ? mesh->attributes[i].id : i + 1);
    }
}

static void write_glb(const DracoMesh *mesh, Buffer *glb) {
    const size_t size = span_length(mesh->data);
    Buffer json = {0};
    buffer_printf(&json,
                  "{\"asset\":{\"version\":\"2.0\"},\"extensionsUsed\":[\"" DRACO "\"],\"scene\":0,"
                  "\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],\"buffers\":[{"
                  "\"byteLength\":%zu}],\"bufferViews\":[{\"buffer\":0,\"byteLength\":%zu}],"
                  "\"accessors\":[{\"componentType\":%d,\"type\":\"SCALAR\",\"count\":%zu}",
                  size, size, is_large(mesh) ? 5125 : 5123, mesh->indices->count);
    for (size_t i = 0; i < mesh->attribute_count; i++) {
        append_accessor(&json, mesh->attributes[i].accessor);
    }
    buffer_append_text(&json, "],\"meshes\":[{\"primitives\":[{\"indices\":0,");
    append_names(&json, mesh, false);
    buffer_append_text(&json, "},\"extensions\":{\"" DRACO "\":{\"bufferView\":0,");
    append_names(&json, mesh, true);
    buffer_append_text(&json, "}}}}]}]}   ");
    const size_t length = json.length / 4 * 4;
    const uint32_t sizes[] = {htole32(2), htole32((uint32_t)(28 + length + size)),
                              htole32((uint32_t)length), htole32((uint32_t)size)};
    buffer_append_text(glb, "glTF");
    buffer_append(glb, sizes, 3 * sizeof *sizes);
    buffer_printf(glb, "JSON%.*s", (int)length, buffer_text(&json));
    buffer_append(glb, &sizes[3], sizeof *sizes);
    buffer_append(glb, "BIN", 4);
    buffer_append(glb, mesh->data.start, size);
    buffer_release(&json);
}

// Runs in the child. Writes each mesh's indices, positions and other attributes.
static bool decode(const Assimp *assimp, const void *argument, Buffer *out) {
    const DracoMeshes *const meshes = argument;
    for (const DracoMesh *mesh = meshes->items; mesh < meshes->items + meshes->count; mesh++) {
        Buffer glb = {0};
        write_glb(mesh, &glb);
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
        for (size_t i = 0; i + 1 < mesh->attribute_count && read->mColors[i]; i++) {
            buffer_append(out, read->mColors[i], read->mNumVertices * sizeof *read->mColors[i]);
        }
        assimp->release(scene);
    }
    return true;
}

// Points an accessor at the next array in `arrays`. False if that is too short.
static bool take_array(Span *arrays, GltfAccessor *accessor, NumberType type, size_t slots) {
    const size_t stride = slots * type.size;
    if (accessor->components > slots || span_length(*arrays) / stride < accessor->count) {
        return false;
    }
    accessor->values = (GltfArray){arrays->start, stride, type};
    arrays->start += accessor->count * stride;
    // Draco has normalized the numbers already if, and only if, its encoder was told of that.
    bool is_normalized = accessor->divisor > 0;
    for (const char *at = accessor->values.data; is_normalized && at < arrays->start; at += 4) {
        const bool is_padding =
            (size_t)(at - accessor->values.data) / 4 % slots >= accessor->components;
        is_normalized = is_padding || fabs(bytes_read_number(at, type)) < 1.5;
    }
    accessor->divisor = is_normalized ? 0 : accessor->divisor;
    return true;
}

static bool take_arrays(const DracoMeshes *meshes, Span arrays) {
    bool whole = true;
    for (const DracoMesh *mesh = meshes->items; mesh < meshes->items + meshes->count; mesh++) {
        whole = whole && take_array(&arrays, mesh->indices, (NumberType){NUMBER_UNSIGNED, 4}, 1);
        for (size_t i = 0; whole && i < mesh->attribute_count; i++) {
            whole = take_array(&arrays, mesh->attributes[i].accessor, (NumberType){NUMBER_REAL, 4},
                               i == 0 ? 3 : 4);
        }
    }
    return whole && span_is_empty(arrays);
}

static bool add_mesh(Gltf *gltf, const json_t *primitive, DracoMeshes *meshes) {
    static const char *const names[] = {"POSITION",  "NORMAL",     "TEXCOORD_0", "COLOR_0",
                                        "JOINTS_0",  "WEIGHTS_0",  "TEXCOORD_1", "JOINTS_1",
                                        "WEIGHTS_1", "TEXCOORD_2", "TEXCOORD_3", "TEXCOORD_4"};
    const json_t *const draco = gltf_extension(primitive, DRACO);
    DracoMesh mesh = {0};
    for (size_t i = 0; i < COUNT_OF(names) && mesh.attribute_count < COUNT_OF(mesh.attributes);
         i++) {
        const json_t *const id = member(member(draco, "attributes"), names[i]);
        const json_t *const reference = member(member(primitive, "attributes"), names[i]);
        if (id && reference) {
            mesh.attributes[mesh.attribute_count].id = size_of(id, 0);
            mesh.attributes[mesh.attribute_count].accessor = gltf_accessor(gltf, reference);
            if (!mesh.attributes[mesh.attribute_count++].accessor) {
                return false;
            }
        }
    }
    if (mesh.attribute_count == 0 || mesh.attributes[0].accessor->values.data) {
        return true; // not compressed, or stored uncompressed as well
    }
    mesh.indices = gltf_accessor(gltf, member(primitive, "indices"));
    return mesh.indices && gltf_view(gltf, member(draco, "bufferView"), &mesh.data) &&
           import_check_size(gltf->import, mesh.attributes[0].accessor->count,
                             mesh.indices->count) &&
           (ARRAY_PUSH(meshes, mesh) || FAIL_OUT_OF_MEMORY(gltf->import->error));
}

bool gltf_decode_draco(Gltf *gltf) {
    DracoMeshes meshes = {0};
    const json_t *const entries = member(gltf->root, "meshes");
    bool done = true;
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *const primitives = member(json_array_get(entries, i), "primitives");
        for (size_t k = 0; done && k < json_array_size(primitives); k++) {
            done = add_mesh(gltf, json_array_get(primitives, k), &meshes);
        }
    }
    if (done && meshes.count > 0) {
        Buffer *const arrays = gltf_new_block(gltf);
        done = arrays && assimp_run(gltf->import, decode, &meshes, arrays) &&
               (take_arrays(&meshes, span_of_buffer(arrays)) ||
                FAIL(gltf->import->error, "its Draco data does not match its accessors"));
    }
    free(meshes.items);
    return done;
}
