#include "model/parts.h"

#include <assimp/scene.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

// Up to here the file's order is kept. Past it, fewer draw calls matter more.
enum { MAX_ORDERED_PARTS = 64 };

enum { RECENT_BITS = 16 };

void parts_release(PartTable *table) {
    free(table->recent_vertices);
    hash_map_release(&table->newest_by_look);
    hash_map_release(&table->pictures);
    free(table->translucent.items);
}

static bool copy_embedded(const PartTable *table, size_t index, ModelImage *picture) {
    const struct aiTexture *const texture =
        index < table->scene->mNumTextures ? table->scene->mTextures[index] : NULL;
    // A height of zero marks bytes that are still encoded; the width is then their count.
    if (!texture || !texture->pcData || texture->mHeight != 0) {
        return FAIL(table->import->error, "its embedded picture %zu is missing", index + 1);
    }
    picture->name = text_printf("embedded picture %zu", index + 1);
    buffer_append(&picture->content, texture->pcData, texture->mWidth);
    return (picture->name && !picture->content.failed) || FAIL_OUT_OF_MEMORY(table->import->error);
}

static bool read_picture(Import *import, const char *path, ModelImage *picture) {
    picture->name = strdup(path);
    return picture->name ? import_read_referenced(import, "texture", path, &picture->content)
                         : FAIL_OUT_OF_MEMORY(import->error);
}

// `path` is NULL for an embedded picture.
static bool add_picture(PartTable *table, const char *path, size_t embedded, size_t *index) {
    Import *const import = table->import;
    const Hash key = path ? hash_text((Hash){0}, path) : hash_number((Hash){1, 0}, embedded);
    if (hash_map_get(&table->pictures, key, index)) {
        return true;
    }
    *index = import->model->pictures.count;
    if (!hash_map_put(&table->pictures, key, *index) ||
        !ARRAY_PUSH(&import->model->pictures, (ModelImage){0})) {
        return FAIL_OUT_OF_MEMORY(import->error);
    }
    ModelImage *const picture = &import->model->pictures.items[*index];
    return path ? read_picture(import, path, picture) : copy_embedded(table, embedded, picture);
}

static bool find_picture(PartTable *table, const Material *material, size_t *index) {
    if (material->embedded) {
        return add_picture(table, NULL, material->embedded_index, index);
    }
    // Remembered as written too, to spare each of many meshes a search of the disk.
    const Hash written =
        hash_text(hash_text((Hash){2, 0}, material->naming_file), material->texture);
    if (hash_map_get(&table->pictures, written, index)) {
        return true;
    }
    const char *const path = import_locate(table->import, material->naming_file, material->texture);
    if (path && !add_picture(table, path, 0, index)) {
        return false;
    }
    return (path && hash_map_put(&table->pictures, written, *index)) ||
           FAIL_OUT_OF_MEMORY(table->import->error);
}

static Hash hash_look(const ModelPart *part, bool translucent) {
    const size_t fields[] = {part->primitive, part->has_uvs,       part->textured,
                             part->picture,   part->wrap[0],       part->wrap[1],
                             part->nearest,   part->ignores_alpha, translucent};
    return hash_bytes(hash_bytes((Hash){0}, fields, sizeof fields), &part->alpha_cutoff,
                      sizeof part->alpha_cutoff);
}

ModelPart *parts_choose(PartTable *table, const Material *material, ModelPrimitive primitive,
                        bool has_uvs, bool translucent) {
    const bool has_picture =
        table->import->wants_pictures && (material->embedded || material->texture);
    ModelPart look = {
        .primitive = primitive,
        .has_uvs = has_uvs,
        .textured = has_picture && has_uvs,
        .wrap = {material->wrap[0], material->wrap[1]},
        .nearest = material->nearest,
        .alpha_cutoff = material->alpha_mode == ALPHA_MASK ? material->alpha_cutoff : 0,
        .ignores_alpha = material->alpha_mode == ALPHA_OPAQUE,
    };
    if (has_picture && !find_picture(table, material, &look.picture)) {
        return NULL;
    }
    look.material = (ModelMaterial){
        .color_map = {.used = look.textured,
                      .image = look.picture,
                      .wrap = {look.wrap[0], look.wrap[1]},
                      .mag_nearest = look.nearest,
                      .min_nearest = look.nearest},
        .alpha_mode = look.alpha_cutoff > 0 ? MODEL_ALPHA_MASK : MODEL_ALPHA_BLEND,
        .alpha_cutoff = look.alpha_cutoff,
    };
    look.material.alpha_mode = look.ignores_alpha ? MODEL_ALPHA_OPAQUE : look.material.alpha_mode;
    Model *const model = table->import->model;
    const Hash key = hash_look(&look, translucent);
    const size_t count = model->parts.count;
    size_t index = 0;
    if (hash_map_get(&table->newest_by_look, key, &index) &&
        (index + 1 == count || count >= MAX_ORDERED_PARTS)) {
        return &model->parts.items[index];
    }
    if (!hash_map_put(&table->newest_by_look, key, count) ||
        !ARRAY_PUSH(&table->translucent, translucent) || !ARRAY_PUSH(&model->parts, look)) {
        (void)FAIL_OUT_OF_MEMORY(table->import->error);
        return NULL;
    }
    return &model->parts.items[count];
}

static size_t recent_slot(const float position[3]) {
    uint32_t bits[3];
    memcpy(bits, position, sizeof bits);
    uint64_t mixed = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        mixed = (mixed ^ bits[axis]) * 0x9e3779b97f4a7c15U;
    }
    return (size_t)(mixed >> (64 - RECENT_BITS));
}

static bool are_identical(const ModelVertex *a, const ModelVertex *b) {
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c): bit for bit
    return memcmp(a, b, sizeof *a) == 0;
}

// OBJ and STL come with a vertex for each corner, six times what they need. Neighbouring faces
// are mostly near in the file, so a small table of recent vertices finds nearly every repeat.
bool parts_add_vertex(PartTable *table, ModelPart *part, const ModelVertex *vertex,
                      uint32_t *index) {
    if (!table->recent_vertices) {
        table->recent_vertices = calloc((size_t)1 << RECENT_BITS, sizeof(uint32_t));
    }
    if (!table->recent_vertices || !ARRAY_RESERVE(&part->vertices, 1)) {
        return FAIL_OUT_OF_MEMORY(table->import->error);
    }
    uint32_t *const recent = &table->recent_vertices[recent_slot(vertex->position)];
    if (*recent >= part->vertices.count || !are_identical(&part->vertices.items[*recent], vertex)) {
        *recent = (uint32_t)part->vertices.count;
        part->vertices.items[part->vertices.count++] = *vertex;
    }
    *index = *recent;
    return true;
}

static void measure(Model *model) {
    for (size_t axis = 0; axis < 3; axis++) {
        model->low[axis] = INFINITY;
        model->high[axis] = -INFINITY;
    }
    for (size_t i = 0; i < model->parts.count; i++) {
        const ModelPart *const part = &model->parts.items[i];
        for (size_t k = 0; k < part->vertices.count; k++) {
            const float *const position = part->vertices.items[k].position;
            for (size_t axis = 0; axis < 3; axis++) {
                model->low[axis] = MIN(model->low[axis], position[axis]);
                model->high[axis] = MAX(model->high[axis], position[axis]);
            }
        }
    }
}

bool parts_finish(PartTable *table) {
    Model *const model = table->import->model;
    const size_t count = model->parts.count;
    if (count == 0) {
        return FAIL(table->import->error, "it has nothing to draw");
    }
    ModelPart *const sorted = memory_allocate(count, sizeof *sorted);
    if (!sorted) {
        return FAIL_OUT_OF_MEMORY(table->import->error);
    }
    size_t next_opaque = 0;
    size_t next_translucent = 0;
    for (size_t i = 0; i < count; i++) {
        next_translucent += !table->translucent.items[i];
    }
    for (size_t i = 0; i < count; i++) {
        sorted[table->translucent.items[i] ? next_translucent++ : next_opaque++] =
            model->parts.items[i];
    }
    memcpy(model->parts.items, sorted, count * sizeof *sorted);
    free(sorted);
    measure(model);
    return true;
}
