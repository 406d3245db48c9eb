#include "stage/occlusion.h"

// As a share of the ray: what is nearer to its start than this is the surface itself.
static const double OWN_SURFACE = 1e-4;

// From `start` to `start + way`.
static bool crosses_box(const BvhRecord box[2], Vector start, Vector way) {
    const double starts[] = {start.x, start.y, start.z};
    const double ways[] = {way.x, way.y, way.z};
    double enter = 0;
    double leave = 1;
    for (size_t axis = 0; axis < 3; axis++) {
        const double one = (box[0].xyz[axis] - starts[axis]) / ways[axis];
        const double other = (box[1].xyz[axis] - starts[axis]) / ways[axis];
        enter = fmax(enter, fmin(one, other));
        leave = fmin(leave, fmax(one, other));
    }
    return enter <= leave;
}

static bool crosses_triangle(const BvhRecord corners[3], Vector start, Vector way) {
    const Polygon triangle = {{vector_of_xyz(corners[0].xyz, 1), vector_of_xyz(corners[1].xyz, 1),
                               vector_of_xyz(corners[2].xyz, 1)},
                              3};
    const double share = triangle_distance(&triangle, start, way);
    return corners[0].tag == 0 && share > OWN_SURFACE && share <= 1;
}

static bool is_blocked(const Occluders *occluders, Vector start, Vector way) {
    for (size_t at = occluders->root; at < occluders->records.count;) {
        const BvhRecord *const box = &occluders->records.items[at];
        if (!crosses_box(box, start, way)) {
            at = box[0].tag;
            continue;
        }
        for (size_t i = 0; i < box[1].tag; i++) {
            if (crosses_triangle(box + 2 + 3 * i, start, way)) {
                return true;
            }
        }
        at += 2 + 3 * (size_t)box[1].tag;
    }
    return false;
}

static Vector way_to_near_limit(const Lens *lens, Vector point) {
    Vector back = vector_scale(lens_way_to(lens, point), -1);
    back.w = 0;
    const double share = lens_is_round(lens)
                             ? 1 - lens->projector->near / vector_length_xyz(back)
                             : -vector_dot(lens->near, point) / vector_dot(lens->near, back);
    return vector_scale(back, share);
}

bool occlusion_covers(const Occluders *occluders, const Lens *lens, const Polygon *polygon,
                      size_t fineness) {
    for (size_t last = 2; last < polygon->count; last++) {
        for (size_t i = 0; i < fineness * fineness; i++) {
            const size_t row = i / fineness;
            const double along = ((double)(i % fineness) + 0.5) / (double)fineness;
            const double outward = sqrt(((double)row + 0.5) / (double)fineness);
            const Vector base = vector_mix(polygon->points[last - 1], polygon->points[last], along);
            const Vector point = vector_mix(polygon->points[0], base, outward);
            const Vector place = vector_scale(point, 1 / point.w);
            if (point.w <= 0 || !is_blocked(occluders, place, way_to_near_limit(lens, place))) {
                return false;
            }
        }
    }
    return true;
}
