#include "stage/depth_range.h"

// A box that comes this many times nearer than its far side says too little of what is in view.
static const double LOOSE_BOX = 100;

typedef struct {
    Vector sides[CLIP_SIDE_COUNT];
    size_t side_count;
    Vector ahead;
} Volume;

// In the drawable's own space. A wide line or point can show from any way off screen.
static Volume volume_for(const Viewpoint *viewpoint, const Drawable *drawable) {
    const mat4s for_planes = glms_mat4_transpose(drawable->world_from_object);
    Volume volume = {.side_count = drawable_is_surface(drawable) ? CLIP_SIDE_COUNT : 0,
                     .ahead = vector_transform(&for_planes, viewpoint->ahead)};
    for (size_t i = 0; i < volume.side_count; i++) {
        volume.sides[i] = vector_transform(&for_planes, clip_plane(&viewpoint->clip_from_world, i));
    }
    return volume;
}

static double nearest_of_primitive(const Volume *volume, const Mesh *mesh, size_t primitive) {
    Polygon polygon;
    mesh_polygon(mesh, primitive, &GLMS_MAT4_IDENTITY, &polygon);
    for (size_t i = 0; i < volume->side_count; i++) {
        polygon_clip(&polygon, volume->sides[i]);
    }
    polygon_clip(&polygon, volume->ahead);
    double nearest = INFINITY;
    for (size_t i = 0; i < polygon.count; i++) {
        const Vector point = polygon.points[i];
        if (point.w > 0) {
            nearest = fmin(nearest, vector_dot(volume->ahead, point) / point.w);
        }
    }
    return nearest;
}

static void include(const Volume *volume, const Mesh *mesh, double near_enough, DepthRange *range) {
    bool outside = bounds_are_empty(&mesh->bounds);
    for (size_t i = 0; i < volume->side_count && !mesh->unbounded; i++) {
        outside = outside || bounds_greatest(&mesh->bounds, volume->sides[i]) < 0;
    }
    if (outside) {
        return;
    }
    const double nearest = -bounds_greatest(&mesh->bounds, vector_scale(volume->ahead, -1));
    const double farthest = bounds_greatest(&mesh->bounds, volume->ahead);
    range->farthest = fmax(range->farthest, farthest);
    range->unbounded = range->unbounded || mesh->unbounded;
    if (!mesh->unbounded && farthest < 0) {
        return;
    }
    if (!mesh->unbounded && (nearest * LOOSE_BOX > farthest || farthest <= near_enough)) {
        range->nearest = fmin(range->nearest, nearest);
        return;
    }
    for (size_t i = 0; i < mesh_primitive_count(mesh) && range->nearest > near_enough; i++) {
        range->nearest = fmin(range->nearest, nearest_of_primitive(volume, mesh, i));
    }
}

DepthRange depth_range_of(const Stage *stage, const Viewpoint *viewpoint, double near_enough) {
    DepthRange range = {.nearest = INFINITY, .farthest = -INFINITY};
    for (size_t i = 0; i < stage->drawables.count; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        if (!drawable->is_picture) {
            const Volume volume = volume_for(viewpoint, drawable);
            include(&volume, drawable->mesh, near_enough, &range);
        }
    }
    return range;
}
