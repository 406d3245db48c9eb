#include "geometry/calibration.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/macros.h"
#include "base/memory.h"

// Points that stand out of a line or a plane by less than this share of their extent are in it:
// a tape measure's error would decide the fit.
static const double FLATNESS = 1e-3;

// One fit is plainly better than another if its error is this many times smaller.
static const double PLAINLY = 4;

enum { MAX_SUSPECTS = 16, ENOUGH_POINTS = 6, DOUBT_TRIALS = 16 };

// The points, moved and scaled to lie round the origin, so that units and distance do not matter.
typedef struct {
    CalibrationProblem problem;
    Correspondence *points;
    Vector middle;
    double radius;
} Normalized;

size_t calibration_points_needed(const CalibrationProblem *problem) {
    return problem->holds_focal && problem->holds_centre ? 4 : ENOUGH_POINTS;
}

static Vector coordinates(const Correspondence *point, bool in_picture) {
    return in_picture ? (Vector){point->pixel[0], point->pixel[1], 0, 0}
                      : vector_of_xyz(point->world, 0);
}

// All the rows, if enough of them differ.
static size_t count_points(const CalibrationProblem *problem) {
    Vector seen[ENOUGH_POINTS];
    size_t count = 0;
    for (size_t i = 0; i < problem->count && count < ENOUGH_POINTS; i++) {
        seen[count] = coordinates(&problem->points[i], false);
        size_t same = 0;
        while (vector_distance(seen[same], seen[count]) > 0) {
            same++;
        }
        count += same == count;
    }
    return count < ENOUGH_POINTS ? count : problem->count;
}

// 1 for points in a line, 2 in a plane. Each step takes the point farthest from the span so far.
static size_t dimensions(const CalibrationProblem *problem, bool in_picture) {
    const Vector start = coordinates(&problem->points[0], in_picture);
    Vector basis[3] = {{0}};
    double extent = 0;
    for (size_t found = 0; found < 3; found++) {
        Vector farthest = {0};
        for (size_t i = 0; i < problem->count; i++) {
            Vector rest = vector_add(coordinates(&problem->points[i], in_picture), -1, start);
            for (size_t axis = 0; axis < found; axis++) {
                rest = vector_add(rest, -vector_dot(rest, basis[axis]), basis[axis]);
            }
            farthest = vector_dot(rest, rest) > vector_dot(farthest, farthest) ? rest : farthest;
        }
        const double distance = vector_length_xyz(farthest);
        extent = MAX(extent, distance);
        if (distance <= FLATNESS * extent) {
            return found;
        }
        basis[found] = vector_scale(farthest, 1 / distance);
    }
    return 3;
}

static CalibrationStatus check_layout(const CalibrationProblem *problem) {
    const size_t in_world = dimensions(problem, false);
    if (in_world < 2 || dimensions(problem, true) < 2) {
        return CALIBRATION_COLLINEAR;
    }
    const bool knows_lens = problem->holds_focal && problem->holds_centre;
    return in_world == 2 && !knows_lens ? CALIBRATION_COPLANAR : CALIBRATION_SOLVED;
}

// Whether one point lies a hundred times as far out as any other, as in another unit.
static bool find_stray(const CalibrationProblem *problem, size_t *stray) {
    // One of the first two points is not the stray.
    for (size_t from = 0; from < 2; from++) {
        const Vector start = coordinates(&problem->points[from], false);
        double farthest = 0;
        double next = 0;
        for (size_t i = 0; i < problem->count; i++) {
            const double distance = vector_distance(coordinates(&problem->points[i], false), start);
            *stray = distance > farthest ? i : *stray;
            next = MAX(next, MIN(distance, farthest));
            farthest = MAX(farthest, distance);
        }
        if (farthest > 100 * next) {
            return true;
        }
    }
    return false;
}

// The point `last` goes to the end of the array and is not counted, unless there is no such point.
static void normalize(const CalibrationProblem *problem, size_t last, Normalized *normalized) {
    Correspondence *const points = normalized->points;
    const size_t count = problem->count - (last < problem->count);
    memcpy(points, problem->points, problem->count * sizeof *points);
    if (last < problem->count) {
        points[last] = problem->points[count];
        points[count] = problem->points[last];
    }
    Vector middle = {0};
    for (size_t i = 0; i < count; i++) {
        middle = vector_add(middle, 1 / (double)count, coordinates(&points[i], false));
    }
    double radius = 0;
    for (size_t i = 0; i < count; i++) {
        radius += vector_distance(coordinates(&points[i], false), middle) / (double)count;
    }
    for (size_t i = 0; i < problem->count; i++) {
        const Vector moved = vector_add(coordinates(&points[i], false), -1, middle);
        vector_store_xyz(vector_scale(moved, 1 / radius), points[i].world);
    }
    *normalized = (Normalized){*problem, points, middle, radius};
    normalized->problem.points = points;
    normalized->problem.count = count;
}

// The point with the largest error under `below`.
static size_t next_worst(const CalibrationProblem *problem, const Pinhole *pinhole, double below) {
    size_t worst = 0;
    double largest = -1;
    for (size_t i = 0; i < problem->count; i++) {
        const double error = pinhole_error(pinhole, &problem->points[i]);
        if (error > largest && error < below) {
            worst = i;
            largest = error;
        }
    }
    return worst;
}

static void describe(const Normalized *normalized, const Pinhole *pinhole, Calibration *result) {
    const double depth = normalized->radius / pinhole->inverse_depth;
    result->target = normalized->middle;
    for (size_t i = 0; i < 2; i++) {
        const double aside = (pinhole->origin[i] - pinhole->centre[i]) / pinhole->scale;
        result->target = vector_add(result->target, -aside * normalized->radius, pinhole->axes[i]);
        result->intrinsics.centre[i] = pinhole->centre[i];
    }
    result->position = vector_add(result->target, -depth, pinhole->axes[2]);
    result->up = vector_scale(pinhole->axes[1], -1);
    result->intrinsics.focal = pinhole->scale / pinhole->inverse_depth;
    result->rms = pinhole->rms;
    result->worst = next_worst(&normalized->problem, pinhole, INFINITY);
    result->worst_error = pinhole_error(pinhole, &normalized->points[result->worst]);
}

// Nearly flat points fit well, and yet leave the lens free to slide along its axis. So each pixel
// is moved by the error that the fit implies, and the lens is fitted again. False if memory is
// short.
static bool measure_doubt(const CalibrationProblem *problem, const Pinhole *best,
                          Normalized *normalized, Calibration *result) {
    const double count = (double)problem->count;
    const double error =
        best->rms * sqrt(count / (2 * count - (double)pinhole_unknown_count(problem)));
    double sum = 0;
    for (size_t trial = 0; trial < DOUBT_TRIALS; trial++) {
        normalize(problem, SIZE_MAX, normalized);
        for (size_t i = 0; i < 2 * problem->count; i++) {
            const bool is_raised = hash_number((Hash){trial, 0}, i).low & 1U;
            normalized->points[i / 2].pixel[i % 2] += is_raised ? error : -error;
        }
        Pinhole moved = *best;
        if (!pinhole_refine(&normalized->problem, &moved)) {
            return false;
        }
        Calibration other;
        describe(normalized, &moved, &other);
        sum += pow(vector_distance(other.position, result->position), 2);
    }
    result->doubt = sqrt(sum / DOUBT_TRIALS) / vector_distance(result->position, result->target);
    return true;
}

// With few points, any may be the mistyped one: the fit bends toward it, and another looks worse.
static size_t list_suspects(const CalibrationProblem *problem, const Pinhole *pinhole,
                            size_t suspects[MAX_SUSPECTS]) {
    const size_t count = MIN(problem->count, MAX_SUSPECTS);
    double below = INFINITY;
    for (size_t i = 0; i < count; i++) {
        suspects[i] = count == problem->count ? i : next_worst(problem, pinhole, below);
        below = pinhole_error(pinhole, &problem->points[suspects[i]]);
    }
    return count;
}

// Leaves each suspect out in turn, and sees whether the others then agree.
static CalibrationStatus find_outlier(const CalibrationProblem *problem, const Pinhole *best,
                                      Normalized *normalized, Calibration *result) {
    size_t suspects[MAX_SUSPECTS];
    const size_t count = list_suspects(&normalized->problem, best, suspects);
    CalibrationStatus status = CALIBRATION_SOLVED;
    result->others_rms = MAX(best->rms / PLAINLY, CALIBRATION_POOR_RMS / 2);
    // Three points fit any lens, so they cannot speak against a fourth.
    for (size_t i = 0; problem->count > 4 && i < count; i++) {
        normalize(problem, suspects[i], normalized);
        PinholeFits fits;
        if (!pinhole_fit(&normalized->problem, &fits)) {
            return CALIBRATION_OUT_OF_MEMORY;
        }
        if (fits.proper.rms < result->others_rms) {
            const Correspondence *const suspect = &normalized->points[problem->count - 1];
            result->has_outlier = true;
            result->others_rms = fits.proper.rms;
            result->worst = suspects[i];
            result->worst_error = pinhole_error(&fits.proper, suspect);
            const bool is_ahead = pinhole_depth(&fits.proper, suspect) > 0;
            status = is_ahead ? CALIBRATION_SOLVED : CALIBRATION_BEHIND;
        }
    }
    return status;
}

// A lens with every point behind it is the same as one that sees them in a mirror.
static CalibrationStatus blame_improper(const CalibrationProblem *problem, const Pinhole *pinhole,
                                        Calibration *result) {
    size_t behind = 0;
    for (size_t i = problem->count; i-- > 0;) {
        if (pinhole_depth(pinhole, &problem->points[i]) <= 0) {
            behind++;
            result->worst = i;
        }
    }
    return behind == problem->count ? CALIBRATION_MIRRORED : CALIBRATION_BEHIND;
}

// Pixels that are counted from the wrong side mirror the lens's shift too, so no lens with the
// shift that is held fits them. Points in one plane cannot show a mirror. False if memory is short.
static bool try_mirrored_shifts(const CalibrationProblem *problem, PinholeFits *fits) {
    const bool may_be_mirrored = problem->holds_centre && fits->proper.rms > CALIBRATION_POOR_RMS &&
                                 dimensions(problem, false) == 3;
    for (size_t axis = 0; may_be_mirrored && axis < 2; axis++) {
        CalibrationProblem mirrored = *problem;
        mirrored.intrinsics.centre[axis] = problem->size[axis] - problem->intrinsics.centre[axis];
        PinholeFits other;
        if (!pinhole_fit(&mirrored, &other)) {
            return false;
        }
        if (other.improper.rms < MIN(fits->improper.rms, CALIBRATION_POOR_RMS)) {
            fits->improper = other.improper;
        }
    }
    return true;
}

static CalibrationStatus fit_and_judge(const CalibrationProblem *problem, Normalized *normalized,
                                       Calibration *result) {
    normalize(problem, SIZE_MAX, normalized);
    PinholeFits fits;
    if (!pinhole_fit(&normalized->problem, &fits) ||
        !try_mirrored_shifts(&normalized->problem, &fits)) {
        return CALIBRATION_OUT_OF_MEMORY;
    }
    const bool is_proper = isfinite(fits.proper.rms);
    if (fits.improper.rms < CALIBRATION_POOR_RMS &&
        fits.proper.rms > MAX(PLAINLY * fits.improper.rms, CALIBRATION_POOR_RMS / 2)) {
        return blame_improper(&normalized->problem, &fits.improper, result);
    }
    const Pinhole *const best = is_proper ? &fits.proper : &fits.improper;
    describe(normalized, best, result);
    if (is_proper && best->rms <= CALIBRATION_POOR_RMS) {
        return measure_doubt(problem, best, normalized, result) ? CALIBRATION_SOLVED
                                                                : CALIBRATION_OUT_OF_MEMORY;
    }
    const CalibrationStatus status = find_outlier(problem, best, normalized, result);
    if (status != CALIBRATION_SOLVED) {
        return status;
    }
    if (!result->has_outlier &&
        fits.proper.rms > MAX(PLAINLY * fits.improper.rms, CALIBRATION_POOR_RMS)) {
        normalize(problem, SIZE_MAX, normalized);
        return blame_improper(&normalized->problem, &fits.improper, result);
    }
    return is_proper ? CALIBRATION_SOLVED : CALIBRATION_NO_FIT;
}

CalibrationStatus calibration_solve(const CalibrationProblem *problem, Calibration *calibration) {
    *calibration = (Calibration){.point_count = count_points(problem)};
    if (calibration->point_count < calibration_points_needed(problem)) {
        return CALIBRATION_TOO_FEW;
    }
    CalibrationStatus status = check_layout(problem);
    if (status == CALIBRATION_SOLVED) {
        Normalized normalized = {.points = memory_allocate(problem->count, sizeof(Correspondence))};
        status = normalized.points ? fit_and_judge(problem, &normalized, calibration)
                                   : CALIBRATION_OUT_OF_MEMORY;
        free(normalized.points);
    } else if (find_stray(problem, &calibration->worst)) {
        status = CALIBRATION_STRAY;
    }
    return status;
}
