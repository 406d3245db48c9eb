// Z-fighting that comes from the camera's near and far planes.
#include "stage/depth_range.h"
#include "stage/explain.h"
#include "stage/raycast.h"

enum { RAYS_ACROSS = 48 };

// One step of a 24-bit buffer, over the range from -1 to 1.
static const double DEPTH_STEP = 2.0 / (1 << 24);

// As shares of their distance. Surfaces closer than the first lie in one plane but for rounding,
// which is a case for `overlay`. While a step is under the second, the planes are not to blame.
static const double SAME_PLANE = 1e-5;
static const double COARSE_STEP = 2e-4;

// How far along the view one step of the buffer goes, at that distance.
static double step_at(const Stage *stage, double distance) {
    const mat4s *const projection = &stage->viewpoint.clip_from_view;
    const bool perspective = projection->raw[2][3] != 0;
    const double rate =
        perspective ? projection->raw[3][2] / (distance * distance) : projection->raw[2][2];
    return DEPTH_STEP / fabs(rate);
}

// `x` and `y` run from -1 to 1 across the picture. The ray's t is the distance along the view.
static Ray ray_through(const Stage *stage, double x, double y) {
    const Viewpoint *const viewpoint = &stage->viewpoint;
    const mat4s *const clip = &viewpoint->clip_from_world;
    const Vector across = vector_add(matrix_row(clip, 0), -x, matrix_row(clip, 3));
    const Vector up = vector_add(matrix_row(clip, 1), -y, matrix_row(clip, 3));
    const Vector start = vector_cross(across, up, viewpoint->ahead);
    const Vector along = vector_cross_xyz(across, up);
    return (Ray){vector_scale(start, 1 / start.w),
                 vector_scale(along, 1 / vector_dot(viewpoint->ahead, along)),
                 stage->scene->camera.near, stage->scene->camera.far};
}

// Whether the first surface on the ray has another object or part just behind it, and parallel.
static bool finds_fight(const Stage *stage, const Occluders *surfaces, Ray ray, RayHit hits[2]) {
    if (!raycast(surfaces, ray, &hits[0]) || step_at(stage, hits[0].t) < COARSE_STEP * hits[0].t) {
        return false;
    }
    ray.min_t = hits[0].t + SAME_PLANE * fabs(hits[0].t);
    ray.max_t = hits[0].t + step_at(stage, hits[0].t);
    if (!raycast(surfaces, ray, &hits[1]) || hits[0].drawable == hits[1].drawable ||
        fabs(vector_dot_xyz(hits[0].normal, hits[1].normal)) < 0.999) {
        return false;
    }
    const Drawable *const front = &stage->drawables.items[hits[0].drawable];
    const Drawable *const back = &stage->drawables.items[hits[1].drawable];
    const bool front_wins = hits[0].drawable > hits[1].drawable &&
                            (front->object->overlay || !front->object->depth_test);
    return !front_wins && back->object->depth_test && !front->shading && !back->shading;
}

static void warn(const Stage *stage, const RayHit hits[2], Diagnostics *diagnostics) {
    const Camera *const camera = &stage->scene->camera;
    const bool perspective = stage->viewpoint.clip_from_view.raw[2][3] != 0;
    diagnostics_warn(
        diagnostics, section_where(camera->section, perspective ? "near" : "far"),
        "[%s] lies %.2g before [%s], but with near = %g and far = %g depth has steps of "
        "%.2g there, so the wrong one may show; %s",
        section_title(stage->drawables.items[hits[0].drawable].object->section),
        hits[1].t - hits[0].t,
        section_title(stage->drawables.items[hits[1].drawable].object->section), camera->near,
        camera->far, step_at(stage, hits[0].t),
        perspective ? "raise 'near'" : "bring 'near' and 'far' closer together");
}

void depth_precision_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics) {
    const Camera *const camera = &stage->scene->camera;
    if (!stage->viewpoint.has_rear || camera->side_view || stage->drawables.count < 2) {
        return;
    }
    const double farthest =
        fmin(depth_range_of(stage, &stage->viewpoint, INFINITY).farthest, camera->far);
    if (farthest <= 0 || step_at(stage, farthest) < COARSE_STEP * farthest) {
        return;
    }
    const Occluders *const surfaces = occluders_of_stage(assets, stage);
    for (size_t row = 0; surfaces && row < RAYS_ACROSS; row++) {
        for (size_t column = 0; column < RAYS_ACROSS; column++) {
            const Ray ray = ray_through(stage, (2.0 * (double)column + 1) / RAYS_ACROSS - 1,
                                        (2.0 * (double)row + 1) / RAYS_ACROSS - 1);
            RayHit hits[2];
            if (finds_fight(stage, surfaces, ray, hits)) {
                warn(stage, hits, diagnostics);
                return;
            }
        }
    }
}
