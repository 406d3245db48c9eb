#include "stage/raycast.h"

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
    if (!meets || !occluders_are_solid_at(occluders, corners, weights)) {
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

Ray raycast_ray_of_lens(const Lens *lens, double u, double v) {
    const Vector start = lens_ray_meets(lens, u, v, lens->near);
    const Vector end = lens_ray_meets(lens, u, v, lens->far);
    // A far plane at infinity gives a direction, with a w of 0.
    return (Ray){start, vector_add(end, -end.w, start), 0, end.w > 0 ? 1 : INFINITY};
}

void raycast_beam_corners(const Occluders *occluders, const Lens *lens, Vector corners[4]) {
    static const double places[][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}};
    Ray rays[COUNT_OF(places)];
    double ends[COUNT_OF(places)];
    double longest = -1;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        RayHit hit;
        rays[i] = raycast_ray_of_lens(lens, places[i][0], places[i][1]);
        ends[i] = raycast(occluders, rays[i], &hit) ? hit.t : -1;
        longest = fmax(longest, ends[i]);
    }
    for (size_t i = 0; i < 4; i++) {
        const double t = ends[i] >= 0 ? ends[i] : longest;
        corners[i] = vector_add(rays[i].start, t >= 0 ? t : 1, rays[i].direction);
    }
}
