#include "model/builder.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// Up to here the file's order is kept. Past it, fewer draw calls matter more.
enum { MAX_ORDERED_PARTS = 64 };

enum { WELD_BITS = 16 };

typedef struct ExactPosition {
    double xyz[3];
} ExactPosition;

typedef struct Placement {
    uint32_t pass;
    uint32_t vertex; // its index in the part
} Placement;

// The faces of one mesh that are of one primitive, on their way into a part.
typedef struct {
    Builder *builder;
    const SourceMesh *mesh;
    ModelPart *part;
    ExactPositions *exact;
    float tint[4];
} Pass;

void builder_release(Builder *builder) {
    for (size_t i = 0; i < builder->exact_positions.count; i++) {
        free(builder->exact_positions.items[i].items);
    }
    free(builder->exact_positions.items);
    free(builder->placements.items);
    free(builder->weld_table);
    free(builder->polygon.items);
    hash_map_release(&builder->newest_parts);
    triangulator_release(&builder->triangulator);
}

static Hash hash_look(const ModelPart *part, bool translucent) {
    const ModelMaterial *const material = &part->material;
    const float numbers[] = {material->emissive[0], material->emissive[1], material->emissive[2],
                             material->alpha_cutoff};
    const size_t modes[] = {part->primitive,     part->has_uvs,           translucent,
                            material->unlit,     material->linear_colors, material->one_sided,
                            material->alpha_mode};
    Hash hash = hash_bytes(hash_bytes((Hash){0}, numbers, sizeof numbers), modes, sizeof modes);
    hash = hash_bytes(hash, material->base_color, sizeof material->base_color);
    const ModelMap maps[] = {material->color_map, material->alpha_map, material->emissive_map};
    for (const ModelMap *map = maps; map < maps + COUNT_OF(maps); map++) {
        const size_t fields[] = {map->used,        map->image,       map->wrap[0], map->wrap[1],
                                 map->mag_nearest, map->min_nearest, map->mipmap};
        hash = hash_bytes(hash, fields, sizeof fields);
    }
    return hash;
}

static bool choose_part(Pass *pass, Primitive primitive) {
    Builder *const builder = pass->builder;
    Model *const model = builder->import->model;
    const Material *const material = pass->mesh->material;
    ModelPart look = {material->shading, primitive, .has_uvs = pass->mesh->has_uvs};
    if (!look.has_uvs && (look.material.color_map.used || look.material.alpha_map.used)) {
        import_omit(builder->import, "the texture of a mesh with no texture coordinates", NULL);
        look.material.color_map = look.material.alpha_map = (ModelMap){0};
    }
    for (size_t c = 0; c < 4; c++) {
        const bool apart = builder->import->options.keeps_base_colors;
        look.material.base_color[c] = apart ? material->color[c] : 1;
        pass->tint[c] = apart ? 1 : material->color[c];
    }
    const Hash key = hash_look(&look, material->color[3] < 1);
    const size_t count = model->parts.count;
    size_t index = 0;
    if (!hash_map_get(&builder->newest_parts, key, &index) ||
        (index + 1 < count && count < MAX_ORDERED_PARTS)) {
        index = count;
        if (!hash_map_put(&builder->newest_parts, key, index) ||
            !ARRAY_PUSH(&builder->exact_positions, (ExactPositions){0}) ||
            !ARRAY_PUSH(&model->parts, look)) {
            return FAIL_OUT_OF_MEMORY(builder->import->error);
        }
    }
    pass->part = &model->parts.items[index];
    pass->exact = &builder->exact_positions.items[index];
    builder->pass++;
    return true;
}

static void transform_uv(const float rows[2][3], const float from[2], float to[2]) {
    for (size_t i = 0; i < 2; i++) {
        const float value = rows[i][0] * from[0] + rows[i][1] * from[1] + rows[i][2];
        to[i] = isfinite(value) ? value : 0;
    }
}

static Vertex make_vertex(const SourceVertex *source, const Pass *pass) {
    const Material *const material = pass->mesh->material;
    const float *const n = source->normal;
    const double length = sqrt((double)n[0] * n[0] + (double)n[1] * n[1] + (double)n[2] * n[2]);
    Vertex vertex = {.position[3] = 1, .weight = 1};
    for (size_t axis = 0; axis < 3; axis++) {
        vertex.position[axis] = (float)source->position[axis];
        vertex.normal[axis] = isnormal(length) ? (float)(n[axis] / length) : 0;
    }
    for (size_t c = 0; c < 4; c++) {
        const float value = source->color[c] * pass->tint[c];
        vertex.color[c] = value > 0 ? MIN(value, 1) : 0;
    }
    vertex.color[3] = material->shading.alpha_mode == MODEL_ALPHA_OPAQUE ? 1 : vertex.color[3];
    if (pass->mesh->has_uvs) {
        transform_uv(material->uv_transform[UV_COLOR], source->uv[UV_COLOR], vertex.uv);
    }
    transform_uv(material->uv_transform[UV_EMISSIVE], source->uv[UV_EMISSIVE], vertex.emissive_uv);
    return vertex;
}

static size_t weld_slot(const float position[3]) {
    uint32_t bits[3];
    memcpy(bits, position, sizeof bits);
    uint64_t mixed = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        mixed = (mixed ^ bits[axis]) * 0x9e3779b97f4a7c15U;
    }
    return (size_t)(mixed >> (64 - WELD_BITS));
}

static bool same_bits(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

// STL has a vertex for each corner, six times what it needs. Neighbouring faces are mostly near
// in the file, so a small table of recent vertices finds nearly every repeat.
static bool add_vertex(const Pass *pass, size_t source_index, uint32_t *index) {
    Builder *const builder = pass->builder;
    ModelPart *const part = pass->part;
    SourceVertex source = {.color = {1, 1, 1, 1}};
    pass->mesh->read_vertex(pass->mesh->source, source_index, &source);
    const Vertex vertex = make_vertex(&source, pass);
    const ExactPosition exact = {{source.position[0], source.position[1], source.position[2]}};
    if (!isfinite((double)vertex.position[0] + vertex.position[1] + vertex.position[2])) {
        return FAIL(builder->import->error, "a vertex's position is not a finite number");
    }
    uint32_t *const recent = &builder->weld_table[weld_slot(vertex.position)];
    if (*recent >= part->vertices.count ||
        !same_bits(&pass->exact->items[*recent], &exact, sizeof exact) ||
        !same_bits(&part->vertices.items[*recent], &vertex, sizeof vertex)) {
        *recent = (uint32_t)part->vertices.count;
        if (!ARRAY_PUSH(pass->exact, exact) || !ARRAY_PUSH(&part->vertices, vertex)) {
            return FAIL_OUT_OF_MEMORY(builder->import->error);
        }
        builder->vertex_count++;
    }
    *index = *recent;
    return true;
}

// Turns the mesh's vertex indices into the part's, adding each vertex when it is first met.
static bool place_corners(const Pass *pass, const uint32_t *corners, size_t count, uint32_t *out) {
    Builder *const builder = pass->builder;
    for (size_t i = 0; i < count; i++) {
        assert(corners[i] < pass->mesh->vertex_count);
        Placement *const placement = &builder->placements.items[corners[i]];
        if (placement->pass != builder->pass && !add_vertex(pass, corners[i], &placement->vertex)) {
            return false;
        }
        placement->pass = (uint32_t)builder->pass;
        out[i] = placement->vertex;
    }
    return true;
}

static bool add_face(const Pass *pass, const uint32_t *corners, size_t corner_count) {
    Builder *const builder = pass->builder;
    Error *const error = builder->import->error;
    const bool is_polygon = corner_count > 3;
    const size_t count = is_polygon ? 3 * (corner_count - 2) : corner_count;
    if (!ARRAY_RESERVE(&pass->part->indices, count) ||
        (is_polygon && !ARRAY_RESERVE(&builder->polygon, corner_count))) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    uint32_t *const indices = pass->part->indices.items + pass->part->indices.count;
    uint32_t *const placed = is_polygon ? builder->polygon.items : indices;
    if (!place_corners(pass, corners, corner_count, placed) ||
        (is_polygon && !triangulate(&builder->triangulator, (const double *)pass->exact->items,
                                    placed, corner_count, indices, error))) {
        return false;
    }
    // The last corner stays last, for flat interpolation.
    for (size_t i = 0; pass->mesh->mirrored && i + 2 < count; i += 3) {
        const uint32_t first = indices[i];
        indices[i] = indices[i + 1];
        indices[i + 1] = first;
    }
    pass->part->indices.count += count;
    builder->index_count += count;
    return import_check_size(builder->import, builder->vertex_count, builder->index_count);
}

static bool add_faces(Builder *builder, const SourceMesh *mesh, Primitive primitive) {
    Pass pass = {builder, mesh};
    for (size_t at = 0; at < mesh->faces.count; at += 1 + mesh->faces.items[at]) {
        const uint32_t *const face = &mesh->faces.items[at];
        assert(face[0] < mesh->faces.count - at);
        if (MIN(face[0], PRIMITIVE_TRIANGLES) == primitive &&
            !((pass.part || choose_part(&pass, primitive)) && add_face(&pass, face + 1, face[0]))) {
            return false;
        }
    }
    return true;
}

bool builder_add_mesh(Builder *builder, const SourceMesh *mesh) {
    if (!builder->weld_table) {
        builder->weld_table = calloc((size_t)1 << WELD_BITS, sizeof *builder->weld_table);
    }
    const size_t known = MIN(builder->placements.count, mesh->vertex_count);
    if (!builder->weld_table || !ARRAY_RESERVE(&builder->placements, mesh->vertex_count - known)) {
        return FAIL_OUT_OF_MEMORY(builder->import->error);
    }
    while (builder->placements.count < mesh->vertex_count) {
        builder->placements.items[builder->placements.count++] = (Placement){0};
    }
    // Lines and points come last, so that they win over the faces that they lie on.
    return add_faces(builder, mesh, PRIMITIVE_TRIANGLES) &&
           add_faces(builder, mesh, PRIMITIVE_LINES) && add_faces(builder, mesh, PRIMITIVE_POINTS);
}

static void measure(const Builder *builder, double low[3], double high[3]) {
    for (size_t i = 0; i < builder->exact_positions.count; i++) {
        const ExactPositions *const positions = &builder->exact_positions.items[i];
        for (size_t k = 0; k < positions->count; k++) {
            for (size_t axis = 0; axis < 3; axis++) {
                low[axis] = MIN(low[axis], positions->items[k].xyz[axis]);
                high[axis] = MAX(high[axis], positions->items[k].xyz[axis]);
            }
        }
    }
}

// Whether floats that count from zero would blur it: it has lost 8 of their 24 bits, or it is in
// map coordinates, where a step of a float is a centimetre or more.
static bool lies_far(const double low[3], const double high[3]) {
    double size = 0;
    double distance = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        size = fmax(size, high[axis] - low[axis]);
        distance = fmax(distance, fabs(low[axis] + high[axis]) / 2);
    }
    return size > 0 && distance > size * (distance > 1e5 ? 1 : 256);
}

bool builder_finish(Builder *builder) {
    Model *const model = builder->import->model;
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    measure(builder, low, high);
    const bool far = lies_far(low, high);
    for (size_t axis = 0; axis < 3; axis++) {
        model->origin[axis] = far ? (low[axis] + high[axis]) / 2 : 0;
        model->low[axis] = (float)(low[axis] - model->origin[axis]);
        model->high[axis] = (float)(high[axis] - model->origin[axis]);
    }
    for (size_t i = 0; far && i < model->parts.count; i++) {
        const ExactPositions *const positions = &builder->exact_positions.items[i];
        for (size_t k = 0; k < positions->count; k++) {
            for (size_t axis = 0; axis < 3; axis++) {
                model->parts.items[i].vertices.items[k].position[axis] =
                    (float)(positions->items[k].xyz[axis] - model->origin[axis]);
            }
        }
    }
    return model->parts.count > 0 || FAIL(builder->import->error, "it has nothing to draw");
}

bool faces_add_in_order(Import *import, FaceList *faces, size_t count, Primitive corners) {
    if (!ARRAY_RESERVE(faces, count * (1 + corners))) {
        return FAIL_OUT_OF_MEMORY(import->error);
    }
    for (uint32_t vertex = 0; vertex < count * corners;) {
        faces->items[faces->count++] = corners;
        for (size_t i = 0; i < corners; i++) {
            faces->items[faces->count++] = vertex++;
        }
    }
    return true;
}

void color_note_greatest(float greatest[4], const float color[4]) {
    for (size_t c = 0; c < 4; c++) {
        greatest[c] = MAX(color[c], greatest[c]);
    }
}

void color_normalize(float color[4], const float greatest[4]) {
    const bool bytes = greatest[0] > 2 || greatest[1] > 2 || greatest[2] > 2;
    for (size_t c = 0; bytes && c < 3; c++) {
        color[c] /= UINT8_MAX;
    }
    color[3] = greatest[3] > 0 ? color[3] / (greatest[3] > 2 ? UINT8_MAX : 1) : 1;
}
