#include "model/flatten.h"

#include <assimp/scene.h>
#include <cglm/cglm.h>
#include <stdlib.h>
#include <string.h>

#include "model/material.h"
#include "model/parts.h"
#include "model/triangulate.h"

static const uint32_t NOT_PLACED = UINT32_MAX;

typedef struct {
    Import *import;
    const struct aiScene *scene;
    PartTable parts;
    Triangulator triangulator;
    ARRAY(uint32_t) placed; // for each vertex of the mesh at hand: its index in the part
    size_t vertex_count;
    size_t index_count;
} Flattener;

// A mesh as one node shows it.
typedef struct {
    mat4 transform;
    mat3 normal_transform;
    bool mirrored;
    const struct aiMesh *mesh;
    const struct aiVector3D *uvs;
    Material material;
    vec4 color_scale; // brings the vertex colours to 0..1; 0 stands for a channel that is not there
    bool translucent;
} Instance;

// Some writers store 0 to 255 as floats. Others, and Assimp for glTF's RGB, leave all alphas zero.
static void survey_colors(Instance *instance) {
    const struct aiColor4D *const colors = instance->mesh->mColors[0];
    float brightest = 0;
    float most_alpha = 0;
    float least_alpha = INFINITY;
    for (size_t i = 0; colors && i < instance->mesh->mNumVertices; i++) {
        brightest = glm_max(brightest, glm_max(colors[i].r, glm_max(colors[i].g, colors[i].b)));
        most_alpha = glm_max(most_alpha, colors[i].a);
        least_alpha = glm_min(least_alpha, colors[i].a);
    }
    const float bytes = 1.0F / 255;
    const float alpha_scale = most_alpha > 2 ? bytes : 1;
    glm_vec4_broadcast(brightest > 2 ? bytes : 1, instance->color_scale);
    instance->color_scale[3] = most_alpha > 0 ? alpha_scale : 0;

    const Material *const material = &instance->material;
    const bool fades = material->color[3] < 1 || (most_alpha > 0 && least_alpha * alpha_scale < 1);
    instance->translucent =
        material->alpha_mode == ALPHA_BLENDED || (material->alpha_mode == ALPHA_PLAIN && fades);
}

// The cofactors are the inverse transpose times the determinant, and exist for a flattening too.
static void derive_normal_transform(Instance *instance) {
    mat3 axes;
    glm_mat4_pick3(instance->transform, axes);
    const float size =
        glm_max(glm_vec3_norm(axes[0]), glm_max(glm_vec3_norm(axes[1]), glm_vec3_norm(axes[2])));
    glm_mat3_scale(axes, size > 0 ? 1 / size : 1);
    instance->mirrored = glm_mat3_det(axes) < 0;
    for (size_t i = 0; i < 3; i++) {
        glm_vec3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3], instance->normal_transform[i]);
    }
    glm_mat3_scale(instance->normal_transform, instance->mirrored ? -1 : 1);
}

static void convert_normal(Instance *instance, struct aiVector3D source, float *normal) {
    vec3 turned;
    glm_mat3_mulv(instance->normal_transform, (vec3){source.x, source.y, source.z}, turned);
    const float length = glm_vec3_norm(turned);
    if (isnormal(length)) {
        glm_vec3_divs(turned, length, normal);
    }
}

// Assimp's v runs up the picture, for every format.
static void convert_uv(const Material *material, struct aiVector3D source, float *uv) {
    for (size_t i = 0; i < 2; i++) {
        const float *const row = material->uv_transform[i];
        const float value = row[0] * source.x + row[1] * (1 - source.y) + row[2];
        uv[i] = isfinite(value) ? value : 0;
    }
}

static void convert_color(const Flattener *flattener, const Instance *instance, size_t index,
                          float *color) {
    const Import *const import = flattener->import;
    const struct aiColor4D *const colors = instance->mesh->mColors[0];
    vec4 own = GLM_VEC4_ONE_INIT;
    if (index / 3 < import->facet_colors.count) {
        const uint8_t *const rgb = import->facet_colors.items[index / 3].rgb;
        glm_vec3_divs((vec3){rgb[0], rgb[1], rgb[2]}, 255, own);
    } else if (colors) {
        const float stored[] = {colors[index].r, colors[index].g, colors[index].b, colors[index].a};
        for (size_t c = 0; c < 4; c++) {
            own[c] = instance->color_scale[c] > 0 ? stored[c] * instance->color_scale[c] : 1;
        }
    }
    for (size_t c = 0; c < 4; c++) {
        const float value = own[c] * instance->material.color[c];
        color[c] = value > 0 ? MIN(value, 1) : 0;
    }
    color[3] = instance->material.alpha_mode == ALPHA_OPAQUE ? 1 : color[3];
}

static bool add_vertex(Flattener *flattener, Instance *instance, size_t index, ModelPart *part) {
    const struct aiMesh *const mesh = instance->mesh;
    const struct aiVector3D source = mesh->mVertices[index];
    Vertex vertex = {.position = {0, 0, 0, 1}, .weight = 1};
    glm_mat4_mulv3(instance->transform, (vec3){source.x, source.y, source.z}, 1, vertex.position);
    if (!glm_vec3_isvalid(vertex.position)) {
        return FAIL(flattener->import->error, "a vertex's position is not a finite number");
    }
    if (mesh->mNormals && !flattener->import->ignores_normals) {
        convert_normal(instance, mesh->mNormals[index], vertex.normal);
    }
    if (instance->uvs) {
        convert_uv(&instance->material, instance->uvs[index], vertex.uv);
    }
    convert_color(flattener, instance, index, vertex.color);
    return import_check_vertex_count(flattener->import, ++flattener->vertex_count) &&
           parts_add_vertex(&flattener->parts, part, &vertex, &flattener->placed.items[index]);
}

static bool place_vertices(Flattener *flattener, Instance *instance, struct aiFace face,
                           ModelPart *part) {
    for (size_t i = 0; i < face.mNumIndices; i++) {
        const size_t index = face.mIndices[i];
        if (index >= instance->mesh->mNumVertices) {
            return FAIL(flattener->import->error, "vertex index %zu is out of range", index);
        }
        if (flattener->placed.items[index] == NOT_PLACED &&
            !add_vertex(flattener, instance, index, part)) {
            return false;
        }
    }
    return true;
}

static bool add_face(Flattener *flattener, Instance *instance, struct aiFace face,
                     ModelPart *part) {
    Import *const import = flattener->import;
    const size_t corners = face.mNumIndices;
    const size_t count = corners > 3 ? 3 * (corners - 2) : corners;
    flattener->index_count += count;
    if (!import_check_index_count(import, flattener->index_count) ||
        !place_vertices(flattener, instance, face, part)) {
        return false;
    }
    if (!ARRAY_RESERVE(&part->indices, count)) {
        return FAIL_OUT_OF_MEMORY(import->error);
    }
    uint32_t *const indices = part->indices.items + part->indices.count;
    if (corners <= 3) {
        memcpy(indices, face.mIndices, count * sizeof *indices);
    } else if (!triangulate(&flattener->triangulator, (const float *)instance->mesh->mVertices,
                            face.mIndices, corners, indices, import->error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        indices[i] = flattener->placed.items[indices[i]];
    }
    // The last corner stays last, for flat interpolation.
    for (size_t i = 0; instance->mirrored && i + 2 < count; i += 3) {
        const uint32_t first = indices[i];
        indices[i] = indices[i + 1];
        indices[i + 1] = first;
    }
    part->indices.count += count;
    return true;
}

// A mesh with no faces is a cloud of points.
static bool add_primitives(Flattener *flattener, Instance *instance, ModelPrimitive primitive) {
    const struct aiMesh *const mesh = instance->mesh;
    const bool cloud = mesh->mNumFaces == 0;
    ModelPart *part = NULL;
    for (unsigned i = 0; i < (cloud ? mesh->mNumVertices : mesh->mNumFaces); i++) {
        const struct aiFace face = cloud ? (struct aiFace){1, &i} : mesh->mFaces[i];
        if (MIN(face.mNumIndices, PRIMITIVE_TRIANGLES) != primitive) {
            continue;
        }
        if (!part) {
            memset(flattener->placed.items, 0xff, mesh->mNumVertices * sizeof(uint32_t));
            part = parts_choose(&flattener->parts, &instance->material, primitive,
                                instance->uvs != NULL, instance->translucent);
        }
        if (!part || !add_face(flattener, instance, face, part)) {
            return false;
        }
    }
    return true;
}

static bool add_mesh(Flattener *flattener, const struct aiMesh *mesh, mat4 transform) {
    if (mesh->mNumVertices == 0 || !mesh->mVertices) {
        return true;
    }
    if (!ARRAY_RESERVE(&flattener->placed, mesh->mNumVertices)) {
        return FAIL_OUT_OF_MEMORY(flattener->import->error);
    }
    const struct aiScene *const scene = flattener->scene;
    Instance instance = {.mesh = mesh, .material = MATERIAL_WHITE};
    if (mesh->mMaterialIndex < scene->mNumMaterials) {
        instance.material =
            material_read(flattener->import, scene->mMaterials[mesh->mMaterialIndex]);
    }
    const size_t uv_set = instance.material.uv_set;
    instance.uvs = uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? mesh->mTextureCoords[uv_set] : NULL;
    glm_mat4_copy(transform, instance.transform);
    derive_normal_transform(&instance);
    survey_colors(&instance);
    return add_primitives(flattener, &instance, PRIMITIVE_TRIANGLES) &&
           add_primitives(flattener, &instance, PRIMITIVE_LINES) &&
           add_primitives(flattener, &instance, PRIMITIVE_POINTS);
}

// NOLINTNEXTLINE(misc-no-recursion): only glTF nests, and its depth has been checked
static bool add_node(Flattener *flattener, const struct aiNode *node, mat4 above) {
    mat4 own;
    mat4 transform;
    _Static_assert(sizeof own == sizeof node->mTransformation, "Assimp must use single precision");
    memcpy(own, &node->mTransformation, sizeof own);
    glm_mat4_transpose(own);
    glm_mat4_mul(above, own, transform);
    for (size_t i = 0; i < node->mNumMeshes; i++) {
        if (node->mMeshes[i] >= flattener->scene->mNumMeshes) {
            return FAIL(flattener->import->error, "a node refers to a mesh that it lacks");
        }
        if (!add_mesh(flattener, flattener->scene->mMeshes[node->mMeshes[i]], transform)) {
            return false;
        }
    }
    for (size_t i = 0; i < node->mNumChildren; i++) {
        if (!add_node(flattener, node->mChildren[i], transform)) {
            return false;
        }
    }
    return true;
}

bool flatten_scene(Import *import, const struct aiScene *scene) {
    Flattener flattener = {
        .import = import, .scene = scene, .parts = {.import = import, .scene = scene}};
    mat4 identity = GLM_MAT4_IDENTITY_INIT;
    const bool done = (!scene->mRootNode || add_node(&flattener, scene->mRootNode, identity)) &&
                      parts_finish(&flattener.parts);
    parts_release(&flattener.parts);
    triangulator_release(&flattener.triangulator);
    free(flattener.placed.items);
    return done;
}
