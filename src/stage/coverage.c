// Why a projector's picture lands on nothing.
#include "geometry/sincos.h"
#include "stage/explain.h"
#include "stage/raycast.h"

// The tests that a triangle must pass to receive a projector, in order, each named for its failure.
// A projector is explained by the triangle that gets furthest.
typedef enum {
    COVERAGE_NO_SURFACE,
    COVERAGE_BEHIND,
    COVERAGE_TOO_NEAR,
    COVERAGE_BESIDE,
    COVERAGE_TOO_FAR,
    COVERAGE_TOO_STEEP,
    COVERAGE_SHADOWED,
    COVERAGE_INVISIBLE,
    COVERAGE_LANDS,
} Coverage;

static const char *const reasons[] = {
    [COVERAGE_NO_SURFACE] = "it has no surface to land on; lines and points take no projection",
    [COVERAGE_BEHIND] = "its objects are behind the lens",
    [COVERAGE_TOO_NEAR] = "its objects are nearer than its 'near'",
    [COVERAGE_BESIDE] = "its objects are outside its beam",
    [COVERAGE_TOO_FAR] = "what is in its beam is beyond its 'far'",
    [COVERAGE_TOO_STEEP] = "what is in its beam is turned further from it than 'max_angle'",
    [COVERAGE_SHADOWED] = "its objects are in the shadow of others",
    [COVERAGE_INVISIBLE] = "its slide is transparent",
};

// About how many rays look for a way past the shadows.
enum { SHADOW_RAYS = 16384 };

// How many triangles are tried before a BVH is thought worth building.
enum { SAMPLED_TRIANGLES = 256 };

typedef struct {
    Vector plane;
    Coverage if_outside;
} PlaneTest;

typedef struct {
    const Stage *stage;
    const Lens *lens;
    size_t projector;
    PlaneTest tests[7];       // of a flat picture
    const Occluders *shadows; // NULL unless they can keep it from all its objects
    Coverage best;
} Search;

static Search search_for(const Stage *stage, size_t projector) {
    const Lens *const lens = &stage->beams[projector].lens;
    const bool is_posed = lens->projector->kind != PROJECT_MATRIX;
    // Parallel rays have a rear too, which begins at `near` if that is negative.
    const Vector ahead =
        lens->projector->near < 0 ? lens->near : vector_scale(matrix_row(&lens->view, 2), -1);
    return (Search){.stage = stage,
                    .lens = lens,
                    .projector = projector,
                    .tests = {{is_posed ? ahead : lens->w, COVERAGE_BEHIND},
                              {lens->near, COVERAGE_TOO_NEAR},
                              {lens->u, COVERAGE_BESIDE},
                              {vector_add(lens->w, -1, lens->u), COVERAGE_BESIDE},
                              {lens->v, COVERAGE_BESIDE},
                              {vector_add(lens->w, -1, lens->v), COVERAGE_BESIDE},
                              {lens->far, COVERAGE_TOO_FAR}}};
}

static Coverage coverage_of_flat(const Search *search, Polygon *world) {
    for (size_t i = 0; i < COUNT_OF(search->tests); i++) {
        if (!polygon_clip(world, search->tests[i].plane)) {
            return search->tests[i].if_outside;
        }
    }
    return COVERAGE_LANDS;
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
    Bounds bounds = BOUNDS_EMPTY;
    *farthest = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        if (polygon->points[i].w <= 0) {
            *nearest = 0;
            *farthest = INFINITY;
            return;
        }
        bounds_include(&bounds, polygon->points[i]);
        *farthest = fmax(*farthest, vector_length_xyz(polygon->points[i]) / polygon->points[i].w);
    }
    *nearest = vector_length_xyz((Vector){fmax(fmax(bounds.low.x, -bounds.high.x), 0),
                                          fmax(fmax(bounds.low.y, -bounds.high.y), 0),
                                          fmax(fmax(bounds.low.z, -bounds.high.z), 0)});
}

static Coverage coverage_of_round(const Lens *lens, const Polygon *world) {
    const Projector *const projector = lens->projector;
    Polygon local = {.count = world->count};
    for (size_t i = 0; i < world->count; i++) {
        local.points[i] = vector_transform(&lens->view, world->points[i]);
    }
    if (!is_within_height(projector, &local) || !is_within_span(projector, &local)) {
        return COVERAGE_BESIDE;
    }
    for (size_t i = 0; i < local.count && projector->kind == PROJECT_CYLINDRICAL; i++) {
        local.points[i].y = 0;
    }
    double nearest = 0;
    double farthest = 0;
    find_ranges(&local, &nearest, &farthest);
    if (farthest < projector->near) {
        return COVERAGE_TOO_NEAR;
    }
    return nearest > projector->far ? COVERAGE_TOO_FAR : COVERAGE_LANDS;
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
        const Vector normal = vector_of_xyz(corners[i]->normal, 0);
        if (fabs(vector_dot_xyz(face, normal)) <
            0.999999 * vector_length_xyz(face) * vector_length_xyz(normal)) {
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

static Coverage coverage_of_triangle(const Search *search, const Drawable *drawable,
                                     size_t triangle) {
    const Lens *const lens = search->lens;
    const Mesh *const mesh = drawable->mesh;
    Polygon whole;
    mesh_polygon(mesh, triangle, &drawable->world_from_object, &whole);
    Polygon lit = whole;
    const Coverage coverage =
        lens_is_round(lens) ? coverage_of_round(lens, &lit) : coverage_of_flat(search, &lit);
    if (coverage != COVERAGE_LANDS) {
        return coverage;
    }
    if (lens->projector->max_angle < 180 && has_face_normal(mesh, triangle) &&
        is_too_steep(lens, seen_side_of(search->stage, &whole), &lit)) {
        return COVERAGE_TOO_STEEP;
    }
    const size_t triangles = mesh_primitive_count(mesh) * search->stage->drawables.count;
    const size_t fineness = 1 + (size_t)sqrt(SHADOW_RAYS / (double)triangles);
    return search->shadows && is_in_shadow(search->shadows, lens, &lit, fineness)
               ? COVERAGE_SHADOWED
               : COVERAGE_LANDS;
}

static void try_triangle(Search *search, const Drawable *drawable, size_t triangle) {
    const Coverage coverage = coverage_of_triangle(search, drawable, triangle);
    search->best = MAX(search->best, coverage);
}

// True if that settles it: one of the sample is reached, or it was all that there is.
static bool try_sample(Search *search) {
    size_t tried = 0;
    bool skipped = false;
    for (size_t i = 0; i < search->stage->drawables.count; i++) {
        const Drawable *const drawable = &search->stage->drawables.items[i];
        if (!drawable_receives(drawable, search->projector)) {
            continue;
        }
        if (tried >= SAMPLED_TRIANGLES) {
            return false;
        }
        const size_t count = mesh_primitive_count(drawable->mesh);
        const size_t stride = 1 + 2 * count / SAMPLED_TRIANGLES;
        skipped = skipped || stride > 1;
        for (size_t n = 0; n < count; n += stride, tried++) {
            try_triangle(search, drawable, n);
            if (search->best == COVERAGE_LANDS) {
                return true;
            }
        }
    }
    return !skipped;
}

// No triangle in the box gets further than this.
static Coverage best_in_box(const Search *search, const BvhRecord box[2]) {
    const Bounds bounds = {vector_of_xyz(box[0].xyz, 1), vector_of_xyz(box[1].xyz, 1)};
    for (size_t i = 0; !lens_is_round(search->lens) && i < COUNT_OF(search->tests); i++) {
        if (bounds_greatest(&bounds, search->tests[i].plane) < 0) {
            return search->tests[i].if_outside;
        }
    }
    return COVERAGE_LANDS;
}

static void try_all(Search *search, const Occluders *surfaces) {
    for (size_t at = surfaces->root;
         at < surfaces->records.count && search->best < COVERAGE_LANDS;) {
        const BvhRecord *const box = &surfaces->records.items[at];
        if (best_in_box(search, box) <= search->best) {
            at = box[0].tag;
            continue;
        }
        for (size_t i = 0; i < box[1].tag; i++) {
            const BvhRecord *const corners = box + 2 + 3 * i;
            const Drawable *const drawable =
                &search->stage->drawables.items[corners[TAG_DRAWABLE].tag];
            if (drawable_receives(drawable, search->projector)) {
                try_triangle(search, drawable, corners[TAG_TRIANGLE].tag);
            }
        }
        at += 2 + 3 * (size_t)box[1].tag;
    }
}

// `surfaces` is fetched when first needed. Without the memory for it, all is taken to be well.
static Coverage coverage_of_beam(const Stage *stage, size_t index, Assets *assets,
                                 const Occluders **surfaces) {
    const Beam *const beam = &stage->beams[index];
    Search search = search_for(stage, index);
    // If every object receives it, then so does whichever casts the shadow.
    const bool shadows = beam->lens.projector->shadows && !beam->lens.projector->objects.is_word;
    if (shadows || !try_sample(&search)) {
        *surfaces = *surfaces ? *surfaces : occluders_of_stage(assets, stage);
        if (!*surfaces) {
            return COVERAGE_LANDS;
        }
        search.shadows = shadows ? *surfaces : NULL;
        try_all(&search, *surfaces);
    }
    const bool clear = beam->slide.image && beam->slide.image->clear;
    return search.best == COVERAGE_LANDS && clear ? COVERAGE_INVISIBLE : search.best;
}

void coverage_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics) {
    const Occluders *surfaces = NULL;
    for (size_t i = 0; i < stage->scene->projector_count; i++) {
        const Projector *const projector = &stage->scene->projectors[i];
        if (!stage->beams[i].slide.image && !projector_is_real(projector)) {
            continue;
        }
        const Coverage coverage = coverage_of_beam(stage, i, assets, &surfaces);
        if (coverage != COVERAGE_LANDS) {
            diagnostics_warn(diagnostics, section_where(projector->section, NULL),
                             "[%s] reaches nothing: %s", section_title(projector->section),
                             reasons[coverage]);
        }
    }
}
