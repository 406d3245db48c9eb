#include "stage/coverage.h"

#include "geometry/sincos.h"
#include "stage/raycast.h"

// How far toward a surface the picture gets. A projector gets as far as it does on its best one.
typedef enum {
    REACH_NO_SURFACE,
    REACH_BEHIND,
    REACH_TOO_NEAR,
    REACH_BESIDE,
    REACH_TOO_FAR,
    REACH_TOO_STEEP,
    REACH_SHADED,
    REACH_INVISIBLE,
    REACH_LANDS,
} Reach;

static const char *const reasons[] = {
    [REACH_NO_SURFACE] = "it has no surface to land on; lines and points take no projection",
    [REACH_BEHIND] = "its objects are behind the lens",
    [REACH_TOO_NEAR] = "its objects are nearer than its 'near'",
    [REACH_BESIDE] = "its objects are outside its beam",
    [REACH_TOO_FAR] = "what is in its beam is beyond its 'far'",
    [REACH_TOO_STEEP] = "what is in its beam is turned further from it than 'max_angle'",
    [REACH_SHADED] = "its objects are in the shadow of others",
    [REACH_INVISIBLE] = "its slide is transparent",
};

// About how many rays look for a way past the shadows.
enum { SHADE_RAYS = 16384 };

static Reach reach_of_flat(const Lens *lens, Polygon *world) {
    Polygon ahead = *world;
    const bool behind = !polygon_clip(&ahead, vector_scale(matrix_row(&lens->view, 2), -1));
    if (!polygon_clip(world, lens->w)) {
        return REACH_BEHIND;
    }
    if (!polygon_clip(world, lens->near)) {
        return behind && lens->projector->kind != PROJECT_MATRIX ? REACH_BEHIND : REACH_TOO_NEAR;
    }
    if (!polygon_clip(world, lens->u) || !polygon_clip(world, vector_add(lens->w, -1, lens->u)) ||
        !polygon_clip(world, lens->v) || !polygon_clip(world, vector_add(lens->w, -1, lens->v))) {
        return REACH_BESIDE;
    }
    return polygon_clip(world, lens->far) ? REACH_LANDS : REACH_TOO_FAR;
}

// The span is cut in two at straight ahead, because each half is convex.
static bool is_within_span(const Projector *projector, const Polygon *local) {
    const SinCos edge = sincos_of_turns(projector->span[0] / 720.0);
    for (int side = -1; side <= 1; side += 2) {
        Polygon half = *local;
        if (polygon_clip(&half, (Vector){.x = side}) &&
            polygon_clip(&half, (Vector){.x = -side * edge.cos, .z = -edge.sin})) {
            return true;
        }
    }
    return false;
}

static bool is_within_height(const Projector *projector, Polygon *local) {
    if (projector->kind == PROJECT_CYLINDRICAL) {
        return polygon_clip(local, (Vector){.y = 1, .w = projector->height / 2.0}) &&
               polygon_clip(local, (Vector){.y = -1, .w = projector->height / 2.0});
    }
    const double sine = sincos_of_turns(projector->span[1] / 720.0).sin;
    size_t above = 0;
    size_t below = 0;
    for (size_t i = 0; i < local->count; i++) {
        above += local->points[i].y > sine * vector_length_xyz(local->points[i]);
        below += local->points[i].y < -sine * vector_length_xyz(local->points[i]);
    }
    return above < local->count && below < local->count;
}

// Bounds on how near to the origin, and how far from it, a polygon's points can be.
static void find_ranges(const Polygon *polygon, double *nearest, double *farthest) {
    Vector low = {INFINITY, INFINITY, INFINITY, 0};
    Vector high = vector_scale(low, -1);
    *farthest = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        if (polygon->points[i].w <= 0) {
            *nearest = 0;
            *farthest = INFINITY;
            return;
        }
        const Vector p = vector_scale(polygon->points[i], 1 / polygon->points[i].w);
        low = (Vector){fmin(low.x, p.x), fmin(low.y, p.y), fmin(low.z, p.z), 0};
        high = (Vector){fmax(high.x, p.x), fmax(high.y, p.y), fmax(high.z, p.z), 0};
        *farthest = fmax(*farthest, vector_length_xyz(p));
    }
    *nearest =
        vector_length_xyz((Vector){fmax(fmax(low.x, -high.x), 0), fmax(fmax(low.y, -high.y), 0),
                                   fmax(fmax(low.z, -high.z), 0), 0});
}

static Reach reach_of_round(const Lens *lens, const Polygon *world) {
    const Projector *const projector = lens->projector;
    Polygon local = {.count = world->count};
    for (size_t i = 0; i < world->count; i++) {
        local.points[i] = vector_transform(&lens->view, world->points[i]);
    }
    if (!is_within_height(projector, &local) || !is_within_span(projector, &local)) {
        return REACH_BESIDE;
    }
    for (size_t i = 0; i < local.count && projector->kind == PROJECT_CYLINDRICAL; i++) {
        local.points[i].y = 0;
    }
    double nearest = 0;
    double farthest = 0;
    find_ranges(&local, &nearest, &farthest);
    if (farthest < projector->near) {
        return REACH_TOO_NEAR;
    }
    return nearest > projector->far ? REACH_TOO_FAR : REACH_LANDS;
}

// For a face with no normals of its own. `lit` holds the part of it that is in the beam.
static bool is_too_steep(const Lens *lens, Vector seen_side, const Polygon *lit) {
    Polygon ways = {.count = lit->count};
    double height = -INFINITY;
    for (size_t i = 0; i < lit->count; i++) {
        if (lit->points[i].w <= 0) {
            return false;
        }
        ways.points[i] = lens_way_to(lens, lit->points[i]);
        height = fmax(height, -vector_dot_xyz(seen_side, ways.points[i]));
    }
    double nearest = 0;
    double farthest = 0;
    find_ranges(&ways, &nearest, &farthest);
    const double best_cosine =
        height / vector_length_xyz(seen_side) / (height > 0 ? nearest : farthest);
    return best_cosine < sincos_of_turns(lens->projector->max_angle / 360.0).cos - 1e-6;
}

static bool has_face_normal(const Mesh *mesh, size_t triangle) {
    const Vertex *const corners[] = {mesh_corner(mesh, triangle, 0), mesh_corner(mesh, triangle, 1),
                                     mesh_corner(mesh, triangle, 2)};
    const Vector face =
        vector_cross(vector_of(corners[0]->position), vector_of(corners[1]->position),
                     vector_of(corners[2]->position));
    for (size_t i = 0; i < 3; i++) {
        if (vector_dot_xyz(face, vector_of_xyz(corners[i]->normal, 0)) <
            0.999999 * vector_length_xyz(face)) {
            return false;
        }
    }
    return true;
}

// The plane of a triangle, with its normal on the side that the camera sees.
static Vector seen_side_of(const Stage *stage, const Polygon *triangle) {
    const mat4s *const clip = &stage->viewpoint.clip_from_world;
    const Vector *const p = triangle->points;
    const double winding = screen_winding(
        vector_transform(clip, p[0]), vector_transform(clip, p[1]), vector_transform(clip, p[2]));
    return vector_scale(vector_cross(p[0], p[1], p[2]), winding < 0 ? -1 : 1);
}

// From a point back to where the lens's near limit lets its ray begin.
static Ray ray_to_lens(const Lens *lens, Vector point) {
    const double own_surface = 1e-4;
    Vector back = vector_scale(lens_way_to(lens, point), -1);
    back.w = 0;
    const double share = lens_is_round(lens)
                             ? 1 - lens->projector->near / vector_length_xyz(back)
                             : -vector_dot(lens->near, point) / vector_dot(lens->near, back);
    return (Ray){point, vector_scale(back, share), own_surface, 1};
}

// Told by `fineness` squared rays from each triangle of the polygon.
static bool is_in_shadow(const Occluders *occluders, const Lens *lens, const Polygon *polygon,
                         size_t fineness) {
    for (size_t last = 2; last < polygon->count; last++) {
        for (size_t i = 0; i < fineness * fineness; i++) {
            const size_t row = i / fineness;
            const double along = ((double)(i % fineness) + 0.5) / (double)fineness;
            const double outward = sqrt(((double)row + 0.5) / (double)fineness);
            const Vector base = vector_mix(polygon->points[last - 1], polygon->points[last], along);
            const Vector point = vector_mix(polygon->points[0], base, outward);
            RayHit hit;
            if (point.w <= 0 ||
                !raycast(occluders, ray_to_lens(lens, vector_scale(point, 1 / point.w)), &hit)) {
                return false;
            }
        }
    }
    return true;
}

// `occluders` is NULL unless shadows can keep it from all its objects.
static Reach reach_of_triangle(const Stage *stage, const Lens *lens, const Occluders *occluders,
                               const Drawable *drawable, size_t triangle) {
    const Mesh *const mesh = drawable->mesh;
    Polygon whole;
    mesh_polygon(mesh, triangle, &drawable->world_from_object, &whole);
    Polygon lit = whole;
    const Reach reach =
        lens_is_round(lens) ? reach_of_round(lens, &lit) : reach_of_flat(lens, &lit);
    if (reach != REACH_LANDS) {
        return reach;
    }
    if (lens->projector->max_angle < 180 && has_face_normal(mesh, triangle) &&
        is_too_steep(lens, seen_side_of(stage, &whole), &lit)) {
        return REACH_TOO_STEEP;
    }
    const size_t fineness =
        1 +
        (size_t)sqrt(SHADE_RAYS / (double)(mesh_primitive_count(mesh) * stage->drawables.count));
    return occluders && is_in_shadow(occluders, lens, &lit, fineness) ? REACH_SHADED : REACH_LANDS;
}

static Reach reach_of_projector(const Stage *stage, Assets *assets, size_t index) {
    const Beam *const beam = &stage->beams[index];
    const Projector *const projector = beam->lens.projector;
    // If every object receives it, then so does whichever casts the shadow.
    const Occluders *const occluders = projector->shadows && !projector->objects.is_word
                                           ? occluders_of_stage(assets, stage)
                                           : NULL;
    Reach best = REACH_NO_SURFACE;
    for (size_t i = 0; i < stage->drawables.count && best < REACH_LANDS; i++) {
        const Drawable *const drawable = &stage->drawables.items[i];
        const bool receives = drawable_receives(drawable, index);
        for (size_t n = 0;
             receives && n < mesh_primitive_count(drawable->mesh) && best < REACH_LANDS; n++) {
            const Reach reach = reach_of_triangle(stage, &beam->lens, occluders, drawable, n);
            best = MAX(best, reach);
        }
    }
    return best == REACH_LANDS && beam->slide.image->clear ? REACH_INVISIBLE : best;
}

void coverage_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics) {
    for (size_t i = 0; i < stage->scene->projector_count; i++) {
        const Reach reach =
            stage->beams[i].slide.image ? reach_of_projector(stage, assets, i) : REACH_LANDS;
        const Section *const section = stage->scene->projectors[i].section;
        if (reach != REACH_LANDS) {
            diagnostics_warn(diagnostics, section_where(section, NULL), "[%s] reaches nothing: %s",
                             section_title(section), reasons[reach]);
        }
    }
}
