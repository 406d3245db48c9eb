#include "stage/raycast.h"

#include <assert.h>

// A ray that runs along an edge must meet one of the two triangles, whatever the rounding.
static const double EDGE_SLACK = 1e-9;

// `pace` holds the reciprocals of the ray's direction.
static bool crosses_box(const Ray *ray, const double pace[3], const BvhRecord box[2]) {
    const double start[] = {ray->start.x, ray->start.y, ray->start.z};
    double enter = ray->min_t;
    double leave = ray->max_t;
    for (size_t axis = 0; axis < 3; axis++) {
        // A ray that runs along a side of the box gives NaN, which changes neither bound.
        const bool backward = pace[axis] < 0;
        const double first = (box[backward].xyz[axis] - start[axis]) * pace[axis];
        const double last = (box[!backward].xyz[axis] - start[axis]) * pace[axis];
        enter = first > enter ? first : enter;
        leave = last < leave ? last : leave;
    }
    return enter <= leave;
}

// The Möller-Trumbore test. A hit shortens the ray.
static bool hit_triangle(const Occluders *occluders, const BvhRecord corners[3], Ray *ray,
                         RayHit *hit) {
    const Vector a = vector_of_xyz(corners[0].xyz, 1);
    const Vector to_b = vector_add(vector_of_xyz(corners[1].xyz, 1), -1, a);
    const Vector to_c = vector_add(vector_of_xyz(corners[2].xyz, 1), -1, a);
    const Vector to_start = vector_add(ray->start, -1, a);
    const Vector normal = vector_cross_xyz(to_b, to_c);
    const Vector sweep = vector_cross_xyz(to_start, ray->direction);
    const double scale = -1 / vector_dot_xyz(normal, ray->direction);
    const double b = vector_dot_xyz(to_c, sweep) * scale;
    const double c = -vector_dot_xyz(to_b, sweep) * scale;
    const double t = vector_dot_xyz(to_start, normal) * scale;
    const double weights[] = {1 - b - c, b, c};
    const bool meets = weights[0] >= -EDGE_SLACK && b >= -EDGE_SLACK && c >= -EDGE_SLACK &&
                       t >= ray->min_t && t <= ray->max_t;
    if (!meets || !(ray->stops_at_holes || occluders_are_solid_at(occluders, corners, weights))) {
        return false;
    }
    ray->max_t = t;
    *hit = (RayHit){.t = t,
                    .point = vector_add(ray->start, t, ray->direction),
                    .normal = vector_unit_xyz(normal),
                    .drawable = corners[TAG_DRAWABLE].tag};
    return true;
}

bool raycast(const Occluders *occluders, Ray ray, RayHit *hit) {
    const double pace[] = {1 / ray.direction.x, 1 / ray.direction.y, 1 / ray.direction.z};
    bool found = false;
    for (size_t at = occluders->root; at < occluders->records.count;) {
        const BvhRecord *const box = &occluders->records.items[at];
        if (!crosses_box(&ray, pace, box)) {
            at = box[0].tag;
            continue;
        }
        for (size_t i = 0; i < box[1].tag; i++) {
            found = hit_triangle(occluders, box + 2 + 3 * i, &ray, hit) || found;
        }
        at += 2 + 3 * (size_t)box[1].tag;
    }
    return found;
}

// The ray through (u, v) of a perspective picture. Its t is the distance along the lens's axis.
static Ray ray_of_lens(const Lens *lens, double u, double v) {
    const Vector one_ahead = vector_add(lens->w, -1, (Vector){.w = 1});
    return (Ray){lens->eye, vector_add(lens_ray_meets(lens, u, v, one_ahead), -1, lens->eye),
                 lens->projector->near, lens->projector->far};
}

static Ray ray_on_border(const Lens *lens, size_t index, size_t count) {
    const size_t side = 4 * index / count;
    const double along = 4 * (double)index / (double)count - (double)side;
    return ray_of_lens(lens, (const double[]){along, 1, 1 - along, 0}[side],
                       (const double[]){0, along, 1, 1 - along}[side]);
}

void raycast_beam_border(const Occluders *occluders, const Lens *lens, double otherwise,
                         size_t count, Vector *points) {
    assert(lens->projector->kind == PROJECT_PERSPECTIVE && count % 4 == 0);
    RayHit hit;
    double longest = raycast(occluders, ray_of_lens(lens, 0.5, 0.5), &hit) ? hit.t : 0;
    for (size_t i = 0; i < count; i++) {
        const bool lands = raycast(occluders, ray_on_border(lens, i, count), &hit);
        points[i] = lands ? hit.point : (Vector){0};
        longest = lands ? fmax(longest, hit.t) : longest;
    }
    for (size_t i = 0; i < count; i++) {
        if (points[i].w == 0) {
            points[i] = vector_add(lens->eye, longest > 0 ? longest : otherwise,
                                   ray_on_border(lens, i, count).direction);
        }
    }
}
