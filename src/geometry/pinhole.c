#include "geometry/pinhole.h"

#include <assert.h>
#include <limits.h>
#include <stdlib.h>

#include <cminpack.h>

#include "base/memory.h"

// Levenberg-Marquardt finds only the nearest minimum, so it starts from all round the points. That
// one method serves four points or many, in a plane or not, whatever is held.
enum { START_COUNT = 24, ROTATION_UNKNOWNS = 3, MAX_UNKNOWNS = 9, MAX_STEPS = 100 };

typedef struct {
    const CalibrationProblem *problem;
    Pinhole start;
    bool algebraic; // errors are multiplied by depth, which removes the pole at the lens's plane
    double *workspace;
} Search;

// As a multiple of the origin's depth.
static double relative_depth(const Pinhole *pinhole, const Correspondence *point) {
    return 1 +
           vector_dot(pinhole->axes[2], vector_of_xyz(point->world, 0)) * pinhole->inverse_depth;
}

double pinhole_depth(const Pinhole *pinhole, const Correspondence *point) {
    return relative_depth(pinhole, point) / pinhole->inverse_depth;
}

static void residual(const Pinhole *pinhole, const Correspondence *point, bool algebraic,
                     double error[2]) {
    const double depth = relative_depth(pinhole, point);
    for (size_t i = 0; i < 2; i++) {
        const double across =
            pinhole->origin[i] - pinhole->centre[i] +
            pinhole->scale * vector_dot(pinhole->axes[i], vector_of_xyz(point->world, 0));
        error[i] = across - (point->pixel[i] - pinhole->centre[i]) * depth;
        error[i] /= algebraic ? 1 : depth;
    }
}

double pinhole_error(const Pinhole *pinhole, const Correspondence *point) {
    double error[2];
    residual(pinhole, point, false, error);
    return hypot(error[0], error[1]);
}

// By the rotation whose quaternion is a multiple of (turn, 1).
static Vector rotated(Vector v, Vector turn) {
    const Vector swing = vector_cross_xyz(turn, vector_add(v, 1, vector_cross_xyz(turn, v)));
    return vector_add(v, 2 / (1 + vector_dot(turn, turn)), swing);
}

// Each unknown is 1 at the start, and a change of 1 is a large one. MINPACK takes its steps in
// proportion to an unknown's value, so none may begin near 0.
static Pinhole pinhole_at(const Search *search, const double *unknowns) {
    const CalibrationProblem *const problem = search->problem;
    const double pixels = fabs(search->start.scale);
    const Vector turn = {unknowns[0] - 1, unknowns[1] - 1, unknowns[2] - 1, 0};
    const double *next = unknowns + ROTATION_UNKNOWNS;
    Pinhole pinhole = search->start;
    for (size_t i = 0; i < 3; i++) {
        pinhole.axes[i] = rotated(pinhole.axes[i], turn);
    }
    pinhole.scale *= *next++;
    for (size_t i = 0; i < 2; i++) {
        pinhole.origin[i] += (*next++ - 1) * pixels;
        pinhole.centre[i] += problem->holds_centre ? 0 : (*next++ - 1) * pixels;
    }
    pinhole.inverse_depth = problem->holds_focal ? pinhole.scale / problem->intrinsics.focal
                                                 : pinhole.inverse_depth + *next - 1;
    return pinhole;
}

static int residuals(void *context, int count, int unknown_count, const double *unknowns,
                     double *errors, int purpose) {
    (void)count, (void)unknown_count, (void)purpose;
    const Search *const search = context;
    const Pinhole pinhole = pinhole_at(search, unknowns);
    for (size_t i = 0; i < search->problem->count; i++) {
        residual(&pinhole, &search->problem->points[i], search->algebraic, errors + 2 * i);
    }
    return 0;
}

// For each error: itself, a scratch value and a row of the Jacobian. NULL if memory is short.
static double *allocate_workspace(size_t point_count) {
    return point_count < INT_MAX / (2 * MAX_UNKNOWNS)
               ? memory_allocate(2 * point_count * (MAX_UNKNOWNS + 2), sizeof(double))
               : NULL;
}

size_t pinhole_unknown_count(const CalibrationProblem *problem) {
    return (size_t)(MAX_UNKNOWNS - problem->holds_focal - 2 * problem->holds_centre);
}

static void descend(Search *search, double tolerance) {
    const CalibrationProblem *const problem = search->problem;
    const int m = (int)(2 * problem->count);
    const int n = (int)pinhole_unknown_count(problem);
    assert(m >= n);
    double unknowns[MAX_UNKNOWNS] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    double scales[MAX_UNKNOWNS] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    double scratch[4][MAX_UNKNOWNS];
    int pivots[MAX_UNKNOWNS];
    int evaluations = 0;
    double *const errors = search->workspace;
    double *const spare = errors + m;
    double *const jacobian = spare + m;
    // However it ends, the unknowns are the best that it found, and their error is measured anew.
    (void)lmdif(residuals, search, m, n, unknowns, errors, tolerance, tolerance, 0,
                MAX_STEPS * (n + 1), 0, scales, 2, 0.2, 0, &evaluations, jacobian, m, pivots,
                scratch[0], scratch[1], scratch[2], scratch[3], spare);
    search->start = pinhole_at(search, unknowns);
}

// Evenly spread over the sphere, on a Fibonacci spiral.
static Vector start_direction(size_t index) {
    const double height = 1 - (2.0 * (double)index + 1) / START_COUNT;
    const double angle = (double)index * M_PI * (3 - sqrt(5));
    const double radius = sqrt(1 - height * height);
    return (Vector){radius * cos(angle), height, radius * sin(angle), 0};
}

// The roll and scale that fit best if the points are seen along `ahead` with no perspective.
static Pinhole first_guess(const CalibrationProblem *problem, Vector ahead) {
    const Vector right = vector_unit_xyz(vector_cross_xyz(ahead, (Vector){.y = 1}));
    const Vector down = vector_cross_xyz(ahead, right);
    Pinhole guess = {.centre = {problem->intrinsics.centre[0], problem->intrinsics.centre[1]}};
    for (size_t i = 0; i < 2 * problem->count; i++) {
        guess.origin[i % 2] += problem->points[i / 2].pixel[i % 2] / (double)problem->count;
    }
    double along = 0;
    double around = 0;
    double spread = 0;
    for (size_t i = 0; i < problem->count; i++) {
        const Correspondence *const point = &problem->points[i];
        const double x = vector_dot(right, vector_of_xyz(point->world, 0));
        const double y = vector_dot(down, vector_of_xyz(point->world, 0));
        const double px = point->pixel[0] - guess.origin[0];
        const double py = point->pixel[1] - guess.origin[1];
        along += x * px + y * py;
        around += x * py - y * px;
        spread += px * px + py * py;
    }
    const double roll = atan2(around, along);
    guess.axes[0] = vector_add(vector_scale(right, cos(roll)), -sin(roll), down);
    guess.axes[1] = vector_cross_xyz(ahead, guess.axes[0]);
    guess.axes[2] = ahead;
    guess.scale = sqrt(spread / (double)problem->count);
    guess.inverse_depth = guess.scale / problem->intrinsics.focal;
    return guess;
}

static void keep_if_best(const CalibrationProblem *problem, Pinhole pinhole, PinholeFits *fits) {
    // A negative focal length is a half turn about the axis.
    if (pinhole.scale * pinhole.inverse_depth < 0) {
        pinhole.scale = -pinhole.scale;
        pinhole.axes[0] = vector_scale(pinhole.axes[0], -1);
        pinhole.axes[1] = vector_scale(pinhole.axes[1], -1);
    }
    double sum = 0;
    bool is_proper = true;
    for (size_t i = 0; i < problem->count; i++) {
        sum += pow(pinhole_error(&pinhole, &problem->points[i]), 2);
        is_proper &= pinhole_depth(&pinhole, &problem->points[i]) > 0;
    }
    pinhole.rms = sqrt(sum / (double)problem->count);
    Pinhole *const best = is_proper ? &fits->proper : &fits->improper;
    if (pinhole.rms < best->rms) {
        *best = pinhole;
    }
}

// The first descent of each start is on `rough`, which may hold more than `problem` does.
static void try_starts(const CalibrationProblem *problem, const CalibrationProblem *rough,
                       double *workspace, PinholeFits *fits) {
    for (size_t i = 0; i < START_COUNT; i++) {
        Search search = {rough, first_guess(rough, start_direction(i)), true};
        search.workspace = workspace;
        descend(&search, 1e-4);
        search = (Search){problem, search.start, false, workspace};
        descend(&search, 1e-10);
        keep_if_best(problem, search.start, fits);
    }
}

bool pinhole_refine(const CalibrationProblem *problem, Pinhole *pinhole) {
    Search search = {problem, *pinhole, false, allocate_workspace(problem->count)};
    if (!search.workspace) {
        return false;
    }
    descend(&search, 1e-10);
    *pinhole = search.start;
    free(search.workspace);
    return true;
}

bool pinhole_fit(const CalibrationProblem *problem, PinholeFits *fits) {
    *fits = (PinholeFits){.proper.rms = INFINITY, .improper.rms = INFINITY};
    double *const workspace = allocate_workspace(problem->count);
    if (!workspace) {
        return false;
    }
    try_starts(problem, problem, workspace, fits);
    const bool may_have_missed = fits->proper.rms > 1;
    CalibrationProblem other = *problem;
    if (may_have_missed && problem->holds_focal) {
        // With its focal length held, a lens cannot turn inside out to fit mirrored points.
        other.intrinsics.focal *= -1;
        try_starts(&other, &other, workspace, fits);
    } else if (may_have_missed) {
        // Starts at an ordinary angle can all miss an ultra-short throw.
        other.holds_focal = true;
        other.intrinsics.focal /= 3;
        try_starts(problem, &other, workspace, fits);
    }
    free(workspace);
    return true;
}
