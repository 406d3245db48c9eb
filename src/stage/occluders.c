#include "stage/occluders.h"

#include <stdlib.h>
#include <string.h>

enum { BITS_PER_RECORD = 8 * sizeof(BvhRecord) };

typedef struct {
    Occluders *occluders;
    ARRAY(BvhPoint) points;
    ARRAY(BvhTriangle) triangles;
    HashMap masks; // from a texture and its cut-off to an address
} Collector;

static bool drawable_is_occluder(const Drawable *drawable) {
    return drawable_is_surface(drawable) && drawable->object->color[3] > 0 && !drawable->is_picture;
}

static bool has_holes(const Drawable *drawable) {
    return !drawable->object->shader.given && drawable->texture.image &&
           !drawable->texture.image->mipmap.opaque;
}

// The least alpha of a texel that is solid.
static uint8_t least_solid_alpha(const Drawable *drawable) {
    return (uint8_t)fminf(fmaxf(ceilf(drawable->material.alpha_cutoff * 255), 1), 255);
}

static Hash mask_key(const Drawable *drawable) {
    return hash_number(drawable->texture.image->key, least_solid_alpha(drawable));
}

static bool add_mask(Collector *collector, const Drawable *drawable, size_t *address) {
    const Hash key = mask_key(drawable);
    if (hash_map_get(&collector->masks, key, address)) {
        return true;
    }
    BvhRecords *const records = &collector->occluders->records;
    const Image *const image = &drawable->texture.image->mipmap.levels[0];
    const uint8_t least = least_solid_alpha(drawable);
    const size_t texels = image_pixel_count(image);
    *address = records->count;
    if (!ARRAY_RESERVE(records, texels / BITS_PER_RECORD + 1)) {
        return false;
    }
    for (size_t first = 0; first < texels; first += BITS_PER_RECORD) {
        uint32_t words[4] = {0};
        for (size_t bit = 0; bit < BITS_PER_RECORD && first + bit < texels; bit++) {
            words[bit / 32] |= (uint32_t)(image->pixels[first + bit].a >= least) << bit % 32;
        }
        memcpy(&records->items[records->count++], words, sizeof words);
    }
    return hash_map_put(&collector->masks, key, *address);
}

static bool add_cutout(Collector *collector, const Drawable *drawable, size_t triangle,
                       uint32_t *address) {
    const Sampling *const texture = &drawable->texture;
    const Object *const object = drawable->object;
    BvhRecords *const records = &collector->occluders->records;
    size_t mask = 0;
    if (!add_mask(collector, drawable, &mask) || !ARRAY_RESERVE(records, 3)) {
        return false;
    }
    const Image *const image = &texture->image->mipmap.levels[0];
    const uint32_t tags[] = {(uint32_t)mask, image->width | image->height << 16,
                             texture->wrap[0] | (uint32_t)texture->wrap[1] << 16};
    *address = (uint32_t)records->count;
    for (size_t corner = 0; corner < 3; corner++) {
        const Vertex *const vertex = mesh_corner(drawable->mesh, triangle, corner);
        const float q = vertex->weight / vertex->position[3];
        records->items[records->count++] = (BvhRecord){
            {(vertex->uv[0] * object->tile[0] + object->offset[0]) * q,
             (vertex->uv[1] * object->tile[1] + object->offset[1]) * q, q},
            tags[corner],
        };
    }
    return true;
}

bool occluders_are_solid_at(const Occluders *occluders, const BvhRecord corners[3],
                            const double weights[3]) {
    if (corners[TAG_CUTOUT].tag == 0) {
        return true;
    }
    const BvhRecord *const cutout = &occluders->records.items[corners[TAG_CUTOUT].tag];
    Vector uv_q = {0};
    for (size_t i = 0; i < 3; i++) {
        uv_q = vector_add(uv_q, weights[i], vector_of_xyz(cutout[i].xyz, 0));
    }
    const uint32_t width = cutout[1].tag & 0xffff;
    const size_t bit =
        wrapped_texel(uv_q.y / uv_q.z, cutout[1].tag >> 16, (Wrap)(cutout[2].tag >> 16)) * width +
        wrapped_texel(uv_q.x / uv_q.z, width, (Wrap)(cutout[2].tag & 0xffff));
    uint32_t words[4];
    memcpy(words, &occluders->records.items[cutout[0].tag + bit / BITS_PER_RECORD], sizeof words);
    return words[bit % BITS_PER_RECORD / 32] >> bit % 32 & 1;
}

// A triangle with a W of 0 or less runs to infinity. It is cut off far beyond its own corners.
static void make_finite(Polygon *polygon) {
    double limit = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        const Vector point = polygon->points[i];
        limit = fmax(limit, 1000 * vector_length_xyz(point) / (point.w != 0 ? fabs(point.w) : 1));
    }
    for (int sign = -1; sign <= 1; sign += 2) {
        polygon_clip(polygon, (Vector){.x = sign, .w = limit});
        polygon_clip(polygon, (Vector){.y = sign, .w = limit});
        polygon_clip(polygon, (Vector){.z = sign, .w = limit});
    }
}

// Not a number if it is at infinity or past it.
static BvhPoint point_of(Vector point) {
    const vec4s place = vector_to_floats(vector_scale(point, point.w > 0 ? 1 / point.w : NAN));
    return (BvhPoint){{place.x, place.y, place.z}};
}

static bool is_finite(const BvhPoint *point) {
    return isfinite(point->xyz[0]) && isfinite(point->xyz[1]) && isfinite(point->xyz[2]);
}

static bool add_unbounded(Collector *collector, const Drawable *drawable, BvhTriangle triangle) {
    Polygon polygon;
    mesh_polygon(drawable->mesh, triangle.tags[TAG_TRIANGLE], &drawable->world_from_object,
                 &polygon);
    make_finite(&polygon);
    const size_t first = collector->points.count;
    for (size_t i = 0; i < polygon.count; i++) {
        const BvhPoint point = point_of(polygon.points[i]);
        if (is_finite(&point) && !ARRAY_PUSH(&collector->points, point)) {
            return false;
        }
    }
    for (size_t last = first + 2; last < collector->points.count; last++) {
        triangle.corners[0] = (uint32_t)first;
        triangle.corners[1] = (uint32_t)last - 1;
        triangle.corners[2] = (uint32_t)last;
        if (!ARRAY_PUSH(&collector->triangles, triangle)) {
            return false;
        }
    }
    return true;
}

static bool is_transparent(const Mesh *mesh, size_t triangle) {
    return mesh->translucent && mesh_corner(mesh, triangle, 0)->color[3] <= 0 &&
           mesh_corner(mesh, triangle, 1)->color[3] <= 0 &&
           mesh_corner(mesh, triangle, 2)->color[3] <= 0;
}

static bool add_drawable(Collector *collector, const Drawable *drawable, size_t index) {
    const Mesh *const mesh = drawable->mesh;
    const size_t first = collector->points.count;
    const size_t count = mesh_primitive_count(mesh);
    bool done = ARRAY_RESERVE(&collector->points, mesh->vertices.count) &&
                ARRAY_RESERVE(&collector->triangles, count);
    bool all_finite = true;
    for (size_t i = 0; done && i < mesh->vertices.count; i++) {
        const Vector own = vector_of(mesh->vertices.items[i].position);
        const BvhPoint point = point_of(vector_transform(&drawable->world_from_object, own));
        all_finite = all_finite && is_finite(&point);
        collector->points.items[collector->points.count++] = point;
    }
    for (size_t i = 0; done && i < count; i++) {
        if (is_transparent(mesh, i)) {
            continue;
        }
        BvhTriangle triangle = {
            .tags = {[TAG_DRAWABLE] = (uint32_t)index, [TAG_TRIANGLE] = (uint32_t)i}};
        bool finite = true;
        for (size_t corner = 0; corner < 3; corner++) {
            const size_t point = first + mesh->indices.items[3 * i + corner];
            triangle.corners[corner] = (uint32_t)point;
            finite = finite && (all_finite || is_finite(&collector->points.items[point]));
        }
        done = finite ? (!has_holes(drawable) ||
                         add_cutout(collector, drawable, i, &triangle.tags[TAG_CUTOUT])) &&
                            ARRAY_PUSH(&collector->triangles, triangle)
                      : add_unbounded(collector, drawable, triangle);
    }
    return done && collector->points.count <= UINT32_MAX;
}

static bool collect(const Stage *stage, Occluders *occluders) {
    Collector collector = {.occluders = occluders};
    bool done = ARRAY_PUSH(&occluders->records, (BvhRecord){0}); // address 0 means "none"
    for (size_t i = 0; done && i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        done = !drawable_is_occluder(drawable) || add_drawable(&collector, drawable, i);
    }
    occluders->root = occluders->records.count;
    done = done && bvh_build(collector.points.items, collector.triangles.items,
                             collector.triangles.count, &occluders->records);
    free(collector.points.items);
    free(collector.triangles.items);
    hash_map_release(&collector.masks);
    return done;
}

static Hash key_of(const Stage *stage) {
    Hash key = {0};
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        if (!drawable_is_occluder(drawable)) {
            continue;
        }
        key = hash_bytes(hash_combine(hash_number(key, i), drawable->mesh->key),
                         &drawable->world_from_object, sizeof(mat4s));
        if (has_holes(drawable)) {
            key = hash_combine(key, mask_key(drawable));
            key = hash_bytes(key, drawable->texture.wrap, sizeof drawable->texture.wrap);
            key = hash_bytes(key, drawable->object->tile, sizeof drawable->object->tile);
            key = hash_bytes(key, drawable->object->offset, sizeof drawable->object->offset);
        }
    }
    return key;
}

static void destroy(void *value, void *context) {
    (void)context;
    free(((Occluders *)value)->records.items);
    free(value);
}

const Occluders *occluders_of_stage(Assets *assets, const Stage *stage) {
    const Hash key = key_of(stage);
    Occluders *occluders = assets_get(assets, ASSET_OCCLUDERS, key);
    if (occluders) {
        return occluders;
    }
    occluders = calloc(1, sizeof *occluders);
    if (!occluders || !collect(stage, occluders)) {
        free(occluders ? occluders->records.items : NULL);
        free(occluders);
        return NULL;
    }
    occluders->key = key;
    return assets_put(assets, ASSET_OCCLUDERS, key, occluders,
                      occluders->records.count * sizeof(BvhRecord), destroy)
               ? occluders
               : NULL;
}
