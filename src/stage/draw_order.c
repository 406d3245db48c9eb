// Objects are drawn in file order. Within a model, whose own order is an accident of its file, the
// translucent triangles come after the opaque ones, from far to near.
#include <stdlib.h>
#include <string.h>

#include "geometry/radix_sort.h"
#include "stage/builder.h"

typedef struct {
    uint32_t drawable;
    uint32_t triangle;
} TriangleId;

typedef struct {
    Stage *stage;
    ARRAY(TriangleId) triangles;
    ARRAY(SortItem) order; // each value is an index into `triangles`
} Sorter;

static bool is_sorted(const Drawable *drawable) {
    return drawable_is_surface(drawable) && drawable_is_translucent(drawable) && !drawable->shading;
}

// Whether the part owes its translucency to the vertices of other triangles alone.
static bool is_opaque_triangle(const Drawable *drawable, size_t triangle) {
    const TextureImage *const image = drawable->texture.image;
    bool opaque = drawable->object->color[3] >= 1 && (!image || image->mipmap.opaque);
    for (size_t corner = 0; opaque && corner < 3; corner++) {
        opaque = mesh_corner(drawable->mesh, triangle, corner)->color[3] >= 1;
    }
    return opaque;
}

static bool collect_triangles(Sorter *sorter, size_t index) {
    const Drawable *const drawable = &sorter->stage->drawables.items[index];
    const size_t count = mesh_primitive_count(drawable->mesh);
    if (count > UINT32_MAX - sorter->triangles.count || !ARRAY_RESERVE(&sorter->triangles, count) ||
        !ARRAY_RESERVE(&sorter->order, count)) {
        return false;
    }
    const mat4s clip_from_object =
        glms_mat4_mul(sorter->stage->viewpoint.clip_from_world, drawable->world_from_object);
    const Vector depth = matrix_row(&clip_from_object, 2);
    for (size_t i = 0; i < count; i++) {
        double sum = 0;
        for (size_t corner = 0; corner < 3; corner++) {
            sum += vector_dot(depth, vector_of(mesh_corner(drawable->mesh, i, corner)->position));
        }
        const uint32_t key = is_opaque_triangle(drawable, i) ? 0 : sort_key_of_float((float)-sum);
        sorter->order.items[sorter->order.count++] =
            (SortItem){key, (uint32_t)sorter->triangles.count};
        sorter->triangles.items[sorter->triangles.count++] =
            (TriangleId){(uint32_t)index, (uint32_t)i};
    }
    return true;
}

// Each run of triangles from one part is a call.
static bool add_sorted_calls(Sorter *sorter) {
    Stage *const stage = sorter->stage;
    if (!radix_sort(sorter->order.items, sorter->order.count) ||
        !ARRAY_RESERVE(&stage->sorted_indices, 3 * sorter->order.count)) {
        return false;
    }
    for (size_t i = 0; i < sorter->order.count; i++) {
        const TriangleId id = sorter->triangles.items[sorter->order.items[i].value];
        const DrawCall call = {.drawable = id.drawable, .first_index = stage->sorted_indices.count};
        if ((i == 0 || stage->calls.items[stage->calls.count - 1].drawable != id.drawable) &&
            !ARRAY_PUSH(&stage->calls, call)) {
            return false;
        }
        const Mesh *const mesh = stage->drawables.items[id.drawable].mesh;
        memcpy(stage->sorted_indices.items + call.first_index,
               mesh->indices.items + (size_t)3 * id.triangle, 3 * sizeof(uint32_t));
        stage->sorted_indices.count += 3;
        stage->calls.items[stage->calls.count - 1].index_count += 3;
    }
    sorter->order.count = sorter->triangles.count = 0;
    return true;
}

// The drawables from `first` up to `end` are the parts of one model.
static bool add_model_calls(Sorter *sorter, size_t first, size_t end) {
    Stage *const stage = sorter->stage;
    const Drawable *const drawables = stage->drawables.items;
    bool done = true;
    for (size_t i = first; done && i < end; i++) {
        if (is_sorted(&drawables[i])) {
            done = collect_triangles(sorter, i);
        } else if (!drawable_is_translucent(&drawables[i])) {
            done = ARRAY_PUSH(&stage->calls, (DrawCall){.drawable = i});
        }
    }
    done = done && add_sorted_calls(sorter);
    for (size_t i = first; done && i < end; i++) {
        if (!is_sorted(&drawables[i]) && drawable_is_translucent(&drawables[i])) {
            done = ARRAY_PUSH(&stage->calls, (DrawCall){.drawable = i});
        }
    }
    return done;
}

void order_draw_calls(Builder *builder) {
    Stage *const stage = builder->stage;
    Sorter sorter = {.stage = stage};
    bool done = true;
    for (size_t first = 0, end = 0; done && first < stage->drawables.count; first = end) {
        end = stage_object_end(stage, first);
        done = stage->drawables.items[first].object->shape.kind == SHAPE_MODEL
                   ? add_model_calls(&sorter, first, end)
                   : ARRAY_PUSH(&stage->calls, (DrawCall){.drawable = first});
    }
    if (!done) {
        diagnostics_out_of_memory(builder->diagnostics);
    }
    free(sorter.triangles.items);
    free(sorter.order.items);
}
