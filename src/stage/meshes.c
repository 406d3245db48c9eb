#include "stage/meshes.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "geometry/shapes.h"

static void destroy_model(void *value, void *context) {
    (void)context;
    model_destroy(((LoadedModel *)value)->model);
    free(value);
}

static void destroy_mesh(void *value, void *context) {
    (void)context;
    mesh_release(value);
    free(value);
}

static Mesh borrow_part(const ModelPart *part, Hash key) {
    Mesh mesh = {.primitive = part->primitive,
                 .vertices = {.items = part->vertices.items, .count = part->vertices.count},
                 .indices = {.items = part->indices.items, .count = part->indices.count},
                 .faceted = true,
                 .key = key};
    mesh_summarize(&mesh);
    return mesh;
}

// Takes the model over. NULL if memory is short.
static const LoadedModel *keep_model(Assets *assets, Model *model, Hash key) {
    LoadedModel *const loaded = calloc(1, sizeof *loaded + model->parts.count * sizeof(Mesh));
    if (!loaded) {
        model_destroy(model);
        return NULL;
    }
    loaded->model = model;
    size_t bytes = 0;
    for (size_t i = 0; i < model->parts.count; i++) {
        loaded->meshes[i] =
            borrow_part(&model->parts.items[i], hash_number(hash_combine(key, model->content), i));
        loaded->vertex_count += loaded->meshes[i].vertices.count;
        bytes += mesh_bytes(&loaded->meshes[i]);
    }
    for (size_t i = 0; i < model->images.count; i++) {
        bytes += model->images.items[i].content.length;
    }
    return assets_put(assets, ASSET_MODEL, key, loaded, bytes, destroy_model) ? loaded : NULL;
}

ModelOptions model_options_of(const Object *object) {
    return (ModelOptions){.max_vertices = MAX_VERTICES,
                          .skips_color_maps = object->texture.given,
                          .keeps_base_colors = object->shader.given};
}

const LoadedModel *loaded_model_of_file(Assets *assets, const char *path, ModelOptions options,
                                        Error *error) {
    FileFacts facts;
    if (!file_inspect(path, &facts, error)) {
        return NULL;
    }
    const bool flags[] = {options.skips_color_maps, options.keeps_base_colors};
    const Hash key = hash_bytes(hash_text(facts.version, path), flags, sizeof flags);
    const LoadedModel *loaded = assets_get(assets, ASSET_MODEL, key);
    if (loaded) {
        return loaded;
    }
    Model *const model = model_read(path, options, error);
    if (!model) {
        return NULL;
    }
    loaded = keep_model(assets, model, key);
    return loaded || FAIL_OUT_OF_MEMORY(error) ? loaded : NULL;
}

ModelFit model_fit(const LoadedModel *loaded, double longest_side) {
    if (longest_side <= 0) {
        return (ModelFit){1, vector_of_xyz(loaded->model->origin, 0)};
    }
    Bounds box = BOUNDS_EMPTY;
    for (size_t i = 0; i < loaded->model->parts.count; i++) {
        bounds_include(&box, loaded->meshes[i].bounds.low);
        bounds_include(&box, loaded->meshes[i].bounds.high);
    }
    const Vector low = {box.low.x, box.low.y, box.low.z, 0};
    const Vector high = {box.high.x, box.high.y, box.high.z, 0};
    const Vector size = vector_add(high, -1, low);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    const double scale = longest > 0 ? longest_side / longest : 1;
    return (ModelFit){scale, vector_scale(vector_add(low, 1, high), -scale / 2)};
}

static bool copy_part(const Mesh *part, DrawMode mode, Mesh *mesh) {
    if (!ARRAY_RESERVE(&mesh->vertices, part->vertices.count) ||
        !ARRAY_RESERVE(&mesh->indices, part->indices.count)) {
        return false;
    }
    mesh->primitive = part->primitive;
    mesh->vertices.count = part->vertices.count;
    mesh->indices.count = part->indices.count;
    memcpy(mesh->vertices.items, part->vertices.items, part->vertices.count * sizeof(Vertex));
    memcpy(mesh->indices.items, part->indices.items, part->indices.count * sizeof(uint32_t));
    return mode == DRAW_TRIANGLES || mesh_assemble(mesh, mode, (List){0});
}

static vec4s fitted_position(const Vertex *vertex, ModelFit fit) {
    return vector_to_floats(vector_add(fit.offset, fit.scale, vector_of(vertex->position)));
}

static void paint_by_position(Mesh *mesh, ModelFit fit) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *const vertex = &mesh->vertices.items[i];
        const vec4s own = fitted_position(vertex, fit);
        for (size_t channel = 0; channel < 3; channel++) {
            vertex->color[channel] = 0.5F + 0.5F * own.raw[channel];
        }
    }
}

static void apply_fit(Mesh *mesh, ModelFit fit) {
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *const vertex = &mesh->vertices.items[i];
        glm_vec3(fitted_position(vertex, fit).raw, vertex->position);
    }
}

static void paint(Mesh *mesh, List colors) {
    for (size_t i = 0; i < colors.count; i++) {
        mesh->vertices.items[i / 4].color[i % 4] = (float)colors.items[i];
    }
}

// Only their ratios matter, and dividing here keeps the shader's sums far from overflow.
static void set_weights(Mesh *mesh, List multipliers) {
    double least = INFINITY;
    for (size_t i = 0; i < multipliers.count; i++) {
        least = fmin(least, multipliers.items[i]);
    }
    for (size_t i = 0; i < multipliers.count; i++) {
        mesh->vertices.items[i].weight = (float)fmax(least / multipliers.items[i], 1e-30);
    }
}

static void divide_uvs(Mesh *mesh, const uint32_t size[2]) {
    for (size_t i = 0; size[0] > 0 && i < mesh->vertices.count; i++) {
        mesh->vertices.items[i].uv[0] /= (float)size[0];
        mesh->vertices.items[i].uv[1] /= (float)size[1];
    }
}

static bool build(const MeshRecipe *recipe, Mesh *mesh) {
    const Object *const object = recipe->object;
    const LoadedModel *const loaded = recipe->model;
    mesh->origin = recipe->origin;
    if (!(loaded ? copy_part(&loaded->meshes[recipe->part], object->draw, mesh)
                 : shape_build(&object->shape, object->draw, mesh))) {
        return false;
    }
    if (object->colors.is_word) {
        paint_by_position(mesh, loaded ? recipe->fit : (ModelFit){1, recipe->origin});
    }
    if (recipe->fit_in_vertices) {
        apply_fit(mesh, recipe->fit);
    }
    paint(mesh, object->colors);
    set_weights(mesh, recipe->multipliers);
    divide_uvs(mesh, recipe->uv_size);
    return mesh_set_normals(mesh, recipe->normals);
}

// Takes the mesh over, whether it was built or not.
static const Mesh *keep(Assets *assets, Mesh *built, bool whole, Hash key) {
    Mesh *const mesh = whole ? malloc(sizeof *mesh) : NULL;
    if (!mesh) {
        mesh_release(built);
        return NULL;
    }
    *mesh = *built;
    mesh->key = key;
    mesh_summarize(mesh);
    return assets_put(assets, ASSET_MESH, key, mesh, mesh_bytes(mesh), destroy_mesh) ? mesh : NULL;
}

const Mesh *mesh_of_object(Assets *assets, const MeshRecipe *recipe) {
    const Object *const object = recipe->object;
    const Mesh *const part = recipe->model ? &recipe->model->meshes[recipe->part] : NULL;
    if (part && recipe->normals == NORMALS_AS_GIVEN && object->draw == DRAW_TRIANGLES &&
        !object->colors.is_word && !recipe->fit_in_vertices) {
        return part;
    }
    const double options[] = {object->draw,       object->colors.is_word, recipe->normals,
                              recipe->uv_size[0], recipe->uv_size[1],     object->shape.fit};
    Hash key = part ? part->key : shape_hash((Hash){0}, &object->shape);
    key = hash_bytes(key, &recipe->origin, sizeof recipe->origin);
    key = hash_bytes(key, options, sizeof options);
    key = hash_bytes(key, object->colors.items, object->colors.count * sizeof(double));
    key = hash_bytes(key, recipe->multipliers.items, recipe->multipliers.count * sizeof(double));
    const Mesh *const kept = assets_get(assets, ASSET_MESH, key);
    Mesh mesh = {0};
    return kept ? kept : keep(assets, &mesh, build(recipe, &mesh), key);
}

const Mesh *mesh_of_outline(Assets *assets, const Lens *lens, const Vector *far_corners) {
    Mesh mesh = {0};
    const bool whole = lens_outline(lens, far_corners, &mesh);
    const Hash key =
        hash_bytes((Hash){0}, mesh.vertices.items, mesh.vertices.count * sizeof(Vertex));
    const Mesh *const kept = whole ? assets_get(assets, ASSET_MESH, key) : NULL;
    if (kept) {
        mesh_release(&mesh);
        return kept;
    }
    return keep(assets, &mesh, whole, key);
}
