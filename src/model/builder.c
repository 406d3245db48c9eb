#include "model/builder.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "model/triangulate.h"

// Up to here the file's order is kept. Past it, fewer draw calls matter more.
enum { MAX_ORDERED_PARTS = 64 };

enum { WELD_BITS = 16, ORIGIN_SAMPLES = 1000 };

// For Fibonacci hashing.
#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
    uint32_t stamp;  // tells a stale entry without a look at its vertex, which is seldom in cache
    uint32_t vertex; // its index in the part
} Placement;

typedef struct Builder {
    Placement weld_table[1 << WELD_BITS]; // by a hash of the position: a vertex that may be equal
    size_t triangulation_steps;
    size_t vertex_count;
    size_t index_count;

    // The batch at hand: the points, lines or triangles of one mesh, on their way into a part.
    uint32_t batch;        // the stamp of its placements
    Placement *placements; // for each of the mesh's vertices
    size_t placement_count;
    const SourceMesh *mesh;
    ModelPart *part;
    float tint[4];
} Builder;

// A float has 24 bits. The origin moves to a model that would lose 8 of them to its distance, or
// that is in map coordinates, where a float's step is a centimetre or more. The first mesh tells.
static void choose_origin(Model *model, const SourceMesh *mesh) {
    SourceVertex first = {0};
    mesh->read_vertex(mesh->source, mesh->faces.items[1], &first);
    double size = 0;
    double distance = 0;
    for (size_t i = 0; i < mesh->vertex_count; i += 1 + mesh->vertex_count / ORIGIN_SAMPLES) {
        SourceVertex other = {0};
        mesh->read_vertex(mesh->source, i, &other);
        for (size_t axis = 0; axis < 3; axis++) {
            size = fmax(size, fabs(other.position[axis] - first.position[axis]));
            distance = fmax(distance, fabs(first.position[axis]));
        }
    }
    const bool far = distance > 100 && distance > size * (distance > 1e5 ? 2 : 256);
    for (size_t axis = 0; axis < 3; axis++) {
        model->origin[axis] = far ? first.position[axis] : 0;
    }
}

static Hash hash_look(const ModelPart *part, bool translucent) {
    const ModelMaterial *const material = &part->material;
    const float numbers[] = {material->emissive[0], material->emissive[1], material->emissive[2],
                             material->alpha_cutoff};
    const size_t modes[] = {part->primitive,     part->has_uvs,           translucent,
                            material->unlit,     material->linear_colors, material->one_sided,
                            material->alpha_mode};
    Hash hash = hash_bytes((Hash){MEMO_PART}, numbers, sizeof numbers);
    hash = hash_bytes(hash, modes, sizeof modes);
    hash = hash_bytes(hash, material->base_color, sizeof material->base_color);
    const ModelMap maps[] = {material->color_map, material->alpha_map, material->emissive_map};
    for (const ModelMap *map = maps; map < maps + COUNT_OF(maps); map++) {
        const size_t fields[] = {map->used,        map->image,       map->wrap[0], map->wrap[1],
                                 map->mag_nearest, map->min_nearest, map->mipmap};
        hash = hash_bytes(hash, fields, sizeof fields);
    }
    return hash;
}

static bool choose_part(Import *import, Primitive primitive) {
    Builder *const builder = import->builder;
    const float *const color = builder->mesh->material->shading.base_color;
    ModelPart look = {builder->mesh->material->shading, primitive,
                      .has_uvs = builder->mesh->has_uvs};
    if (!look.has_uvs && (look.material.color_map.used || look.material.alpha_map.used)) {
        import_omit(import, "the texture of a mesh with no texture coordinates", NULL);
        look.material.color_map = look.material.alpha_map = (ModelMap){0};
    }
    for (size_t c = 0; c < 4; c++) {
        look.material.base_color[c] = import->options.keeps_base_colors ? color[c] : 1;
        builder->tint[c] = import->options.keeps_base_colors ? 1 : color[c];
        builder->tint[c] /= builder->mesh->colors_to_255 && c < 3 ? UINT8_MAX : 1;
    }
    // The newest part of this look, from 1.
    size_t *const number = import_memo(import, hash_look(&look, color[3] < 1), sizeof *number);
    const size_t count = import->model->parts.count;
    if (number && (*number == 0 || (*number < count && count < MAX_ORDERED_PARTS))) {
        *number = count + IMPORT_PUSH(import, &import->model->parts, look);
    }
    builder->part = !number || import->failed ? NULL : &import->model->parts.items[*number - 1];
    return !import->failed;
}

static void transform_uv(const float rows[2][3], const float from[2], float to[2]) {
    for (size_t i = 0; i < 2; i++) {
        const float value = rows[i][0] * from[0] + rows[i][1] * from[1] + rows[i][2];
        to[i] = isfinite(value) ? value : 0;
    }
}

static void make_vertex(Import *import, size_t index, Vertex *vertex) {
    const Builder *const builder = import->builder;
    const Material *const material = builder->mesh->material;
    SourceVertex source = {.color = {1, 1, 1, 1}};
    builder->mesh->read_vertex(builder->mesh->source, index, &source);
    const float *const n = source.normal;
    const double length = sqrt((double)n[0] * n[0] + (double)n[1] * n[1] + (double)n[2] * n[2]);
    *vertex = (Vertex){.position[3] = 1, .weight = 1};
    for (size_t axis = 0; axis < 3; axis++) {
        vertex->position[axis] = (float)(source.position[axis] - import->model->origin[axis]);
        vertex->normal[axis] = isnormal(length) ? (float)(n[axis] / length) : 0;
        if (!isfinite(vertex->position[axis])) {
            import_fail(import, "a vertex's position is not a finite number");
        }
    }
    for (size_t c = 0; c < 4; c++) {
        const float value = source.color[c] * builder->tint[c];
        vertex->color[c] = value > 0 ? MIN(value, 1) : 0;
    }
    vertex->color[3] = material->shading.alpha_mode == MODEL_ALPHA_OPAQUE ? 1 : vertex->color[3];
    if (builder->mesh->has_uvs) {
        transform_uv(material->uv_transform[UV_COLOR], source.uv[UV_COLOR], vertex->uv);
    }
    transform_uv(material->uv_transform[UV_EMISSIVE], source.uv[UV_EMISSIVE], vertex->emissive_uv);
}

// STL has a vertex for each corner, six times what it needs. Neighbouring faces are mostly near
// in the file, so a small table of recent vertices finds nearly every repeat.
static uint32_t add_vertex(Import *import, size_t index) {
    Builder *const builder = import->builder;
    ModelPart *const part = builder->part;
    assert(part->vertices.count < part->vertices.capacity);
    Vertex *const vertex = &part->vertices.items[part->vertices.count];
    make_vertex(import, index, vertex);
    uint32_t bits[3];
    memcpy(bits, vertex->position, sizeof bits);
    const uint64_t hash =
        ((bits[0] * GOLDEN_RATIO + bits[1]) * GOLDEN_RATIO + bits[2]) * GOLDEN_RATIO;
    Placement *const recent = &builder->weld_table[hash >> (64 - WELD_BITS)];
    const uint32_t stamp = (uint32_t)(hash >> (32 - WELD_BITS));
    if (recent->stamp != stamp || recent->vertex >= part->vertices.count ||
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c)
        memcmp(&part->vertices.items[recent->vertex], vertex, sizeof *vertex) != 0) {
        *recent = (Placement){stamp, (uint32_t)part->vertices.count++};
        import_check_size(import, ++builder->vertex_count, 0);
    }
    return recent->vertex;
}

static size_t count_indices(size_t corners) {
    return corners > 3 ? 3 * (corners - 2) : corners;
}

static void add_face(Import *import, const uint32_t *corners, size_t count) {
    Builder *const builder = import->builder;
    ModelPart *const part = builder->part;
    uint32_t *const indices = part->indices.items + part->indices.count;
    for (size_t i = 0; i < count; i++) {
        assert(corners[i] < builder->mesh->vertex_count);
        Placement *const placement = &builder->placements[corners[i]];
        if (placement->stamp != builder->batch) {
            *placement = (Placement){builder->batch, add_vertex(import, corners[i])};
        }
        indices[i] = placement->vertex;
    }
    if (count > 3) {
        triangulate(import, &builder->triangulation_steps, part->vertices.items, indices, count);
    }
    part->indices.count += count_indices(count);
}

static void add_batch(Import *import, Primitive primitive, size_t index_count) {
    Builder *const builder = import->builder;
    const FaceList *const faces = &builder->mesh->faces;
    builder->batch++;
    builder->index_count += index_count;
    if (import_check_size(import, 0, builder->index_count) && choose_part(import, primitive)) {
        const size_t most_vertices = MIN(index_count, builder->mesh->vertex_count);
        import_allocated(import, ARRAY_RESERVE(&builder->part->indices, index_count) &&
                                     ARRAY_RESERVE(&builder->part->vertices, most_vertices));
    }
    for (size_t at = 0; !import->failed && at < faces->count; at += 1 + faces->items[at]) {
        if (MIN(faces->items[at], PRIMITIVE_TRIANGLES) == primitive) {
            add_face(import, &faces->items[at + 1], faces->items[at]);
        }
    }
}

void builder_add_mesh(Import *import, const SourceMesh *mesh) {
    Builder *const builder = import->builder = import_memo(import, (Hash){0}, sizeof *builder);
    if (!builder || mesh->faces.count == 0) {
        return;
    }
    if (builder->batch == 0) {
        choose_origin(import->model, mesh);
    }
    builder->mesh = mesh;
    if (builder->placement_count < mesh->vertex_count) {
        const size_t count = builder->placement_count += mesh->vertex_count;
        builder->placements = arena_allocate(&import->arena, count, sizeof(Placement));
        import_allocated(import, builder->placements != NULL);
    }
    size_t index_counts[1 + PRIMITIVE_TRIANGLES] = {0};
    for (size_t at = 0; at < mesh->faces.count; at += 1 + mesh->faces.items[at]) {
        const size_t corners = mesh->faces.items[at];
        assert(corners > 0 && corners < mesh->faces.count - at);
        index_counts[MIN(corners, PRIMITIVE_TRIANGLES)] += count_indices(corners);
    }
    // Lines and points come last, so that they win over the faces that they lie on.
    for (Primitive primitive = PRIMITIVE_TRIANGLES; primitive >= PRIMITIVE_POINTS; primitive--) {
        if (index_counts[primitive] > 0) {
            add_batch(import, primitive, index_counts[primitive]);
        }
    }
}

void faces_add_in_order(Import *import, FaceList *faces, size_t count, Primitive corners) {
    if (!import->failed && import_allocated(import, ARRAY_RESERVE(faces, count * (1 + corners)))) {
        for (uint32_t vertex = 0; vertex < count * corners; vertex++) {
            if (vertex % corners == 0) {
                faces->items[faces->count++] = corners;
            }
            faces->items[faces->count++] = vertex;
        }
    }
}
