#include "gpu/projector_bins.h"

#include <stdlib.h>

#include "geometry/sincos.h"

enum { MIN_SIDE_BITS = 3, MAX_BINS_A_SIDE = 160, VIEW_PLANES = 6, LENS_PLANES = 6 };

// One projector on its way into the bins.
typedef struct {
    ProjectorBins *bins;
    size_t projector;
    const mat4s *clip_from_world;
    Vector planes[VIEW_PLANES + LENS_PLANES]; // round what is both in view and in the beam
} Binning;

// In samples.
typedef struct {
    double low[2];
    double high[2];
} Rectangle;

bool projector_bins_init(ProjectorBins *bins, const uint32_t samples[2], size_t projector_count) {
    *bins = (ProjectorBins){.samples = {samples[0], samples[1]},
                            .side_bits = MIN_SIDE_BITS,
                            .words = (projector_count + 31) / 32};
    while (MAX(samples[0], samples[1]) >> bins->side_bits >= MAX_BINS_A_SIDE) {
        bins->side_bits++;
    }
    bins->columns = (samples[0] >> bins->side_bits) + 1;
    bins->rows = (samples[1] >> bins->side_bits) + 1;
    bins->bits = calloc(bins->columns * bins->rows * bins->words, sizeof *bins->bits);
    return bins->bits != NULL;
}

void projector_bins_release(ProjectorBins *bins) {
    free(bins->bits);
    *bins = (ProjectorBins){0};
}

// A round volume is not convex, so these hold more than it does.
static void bound_round_lens(const Lens *lens, Vector planes[LENS_PLANES]) {
    const Projector *const projector = lens->projector;
    const Vector right = matrix_row(&lens->view, 0);
    const Vector up = matrix_row(&lens->view, 1);
    const Vector ahead = vector_scale(matrix_row(&lens->view, 2), -1);
    const Vector far = {.w = projector->far};
    const SinCos side = sincos_of_turns(projector->span[0] / 720.0);
    const SinCos rise = sincos_of_turns(projector->span[1] / 720.0);
    const bool is_wedge = side.cos > 0;
    Vector top = {.w = projector->height / 2.0};
    if (projector->kind == PROJECT_SPHERICAL) {
        top = is_wedge && rise.cos > 0 ? vector_scale(ahead, rise.sin / rise.cos / side.cos) : far;
    }
    for (size_t i = 0; i < 2; i++) {
        const double sign = i == 0 ? 1 : -1;
        planes[i] = is_wedge ? vector_add(vector_scale(ahead, side.sin), sign * side.cos, right)
                             : vector_add(far, sign, right);
        planes[2 + i] = vector_add(top, sign, up);
        planes[4 + i] = vector_add(far, sign, ahead);
    }
}

static void bound_planar_lens(const Lens *lens, Vector planes[LENS_PLANES]) {
    planes[0] = lens->u;
    planes[1] = vector_add(lens->w, -1, lens->u);
    planes[2] = lens->v;
    planes[3] = vector_add(lens->w, -1, lens->v);
    planes[4] = lens->near;
    planes[5] = lens->far;
}

static void find_planes(Binning *binning, const Lens *lens) {
    for (size_t i = 0; i < VIEW_PLANES; i++) {
        binning->planes[i] = vector_add(matrix_row(binning->clip_from_world, 3), i % 2 ? 1 : -1,
                                        matrix_row(binning->clip_from_world, i / 2));
    }
    (lens_is_round(lens) ? bound_round_lens : bound_planar_lens)(lens,
                                                                 binning->planes + VIEW_PLANES);
    // The shader works in single precision, and may keep what lies just outside.
    for (size_t i = 0; i < COUNT_OF(binning->planes); i++) {
        Vector *const plane = &binning->planes[i];
        plane->w += 1e-6 * (fabs(plane->w) + vector_length_xyz(*plane));
    }
}

// Endless if a point is not in front of the camera.
static Rectangle rectangle_round(const Binning *binning, const Polygon *points) {
    Rectangle rectangle = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < points->count; i++) {
        const Vector clip = vector_transform(binning->clip_from_world, points->points[i]);
        if (clip.w <= 0) {
            return (Rectangle){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
        }
        for (size_t axis = 0; axis < 2; axis++) {
            const double at =
                (1 + (axis == 0 ? clip.x : -clip.y) / clip.w) * binning->bins->samples[axis] / 2;
            rectangle.low[axis] = MIN(rectangle.low[axis], at);
            rectangle.high[axis] = MAX(rectangle.high[axis], at);
        }
    }
    return rectangle;
}

static size_t bin_along(const ProjectorBins *bins, size_t axis, double sample) {
    return (size_t)fmin(fmax(sample, 0), bins->samples[axis]) >> bins->side_bits;
}

// With a sample to spare on each side, for the rasteriser's rounding.
static void mark(const Binning *binning, Rectangle rectangle) {
    ProjectorBins *const bins = binning->bins;
    uint32_t *const words = bins->bits + binning->projector / 32;
    const size_t left = bin_along(bins, 0, rectangle.low[0] - 1);
    const size_t right = bin_along(bins, 0, rectangle.high[0] + 1);
    const size_t bottom = bin_along(bins, 1, rectangle.high[1] + 1);
    for (size_t row = bin_along(bins, 1, rectangle.low[1] - 1); row <= bottom; row++) {
        for (size_t column = left; column <= right; column++) {
            words[(row * bins->columns + column) * bins->words] |= 1U << binning->projector % 32;
        }
    }
}

static void mark_triangle(const Binning *binning, const BvhRecord corners[3]) {
    Polygon polygon = {.count = 3};
    for (size_t i = 0; i < 3; i++) {
        polygon.points[i] = vector_of_xyz(corners[i].xyz, 1);
    }
    for (size_t i = 0; i < COUNT_OF(binning->planes); i++) {
        if (!polygon_clip(&polygon, binning->planes[i])) {
            return;
        }
    }
    mark(binning, rectangle_round(binning, &polygon));
}

// `box` is its low and its high corner.
static Vector box_corner(const BvhRecord box[2], bool x, bool y, bool z) {
    return (Vector){box[x].xyz[0], box[y].xyz[1], box[z].xyz[2], 1};
}

// False if the box's contents must be looked at: it is neither out of reach nor small on screen.
static bool settle_box(const Binning *binning, const BvhRecord box[2]) {
    for (size_t i = 0; i < COUNT_OF(binning->planes); i++) {
        const Vector plane = binning->planes[i];
        if (vector_dot(plane, box_corner(box, plane.x > 0, plane.y > 0, plane.z > 0)) < 0) {
            return true;
        }
    }
    Polygon corners = {.count = 8};
    for (unsigned i = 0; i < corners.count; i++) {
        corners.points[i] = box_corner(box, i & 1U, i & 2U, i & 4U);
    }
    const Rectangle seen = rectangle_round(binning, &corners);
    const bool small = fmax(seen.high[0] - seen.low[0], seen.high[1] - seen.low[1]) <
                       1U << binning->bins->side_bits;
    if (small) {
        mark(binning, seen);
    }
    return small;
}

void projector_bins_add(ProjectorBins *bins, const Stage *stage, const Occluders *surfaces,
                        size_t projector) {
    Binning binning = {bins, projector, &stage->viewpoint.clip_from_world};
    find_planes(&binning, &stage->beams[projector].lens);
    for (size_t address = surfaces->root; address < surfaces->records.count;) {
        const BvhRecord *const box = &surfaces->records.items[address];
        if (settle_box(&binning, box)) {
            address = box[0].tag;
            continue;
        }
        for (size_t i = 0; i < box[1].tag; i++) {
            mark_triangle(&binning, box + 2 + 3 * i);
        }
        address += 2 + 3 * (size_t)box[1].tag;
    }
}
