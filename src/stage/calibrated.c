#include "stage/calibrated.h"

#include <assert.h>
#include <string.h>

enum { ROW_LENGTH = 5 };

// A position that is in doubt by more than this share of the throw gets a warning.
static const double MOST_DOUBT = 0.05;

// The keys that a camera and a projector share.
typedef struct {
    const Section *section;
    const uint32_t *size;
    List points;
    Pose *pose;
    float *shift;
    double focal; // in pixels
} LensKeys;

static double focal_of_fov(double degrees, const uint32_t size[2]) {
    return size[1] / 2.0 / tan(degrees * M_PI / 360);
}

static double fov_of(const Intrinsics *intrinsics, const uint32_t size[2]) {
    return atan(size[1] / 2.0 / intrinsics->focal) * 360 / M_PI;
}

// A shift moves the picture right and up, and so the axis left and down in it.
static double shift_of(const Intrinsics *intrinsics, const uint32_t size[2], size_t axis) {
    const double past_middle = intrinsics->centre[axis] / size[axis] - 0.5;
    return axis == 0 ? -past_middle : past_middle;
}

static Location row_location(const Section *section, size_t row) {
    return section_where_item(section, "points", ROW_LENGTH * row);
}

static const char *missing_lens_keys(const CalibrationProblem *problem, bool is_camera) {
    if (problem->holds_focal) {
        return "'shift' (0 0 if the lens has none)";
    }
    if (problem->holds_centre) {
        return is_camera ? "'fov'" : "'throw_ratio'";
    }
    return is_camera ? "'fov' and 'shift' (0 0 for a photo that is not cropped)"
                     : "'throw_ratio' and 'shift'";
}

static void explain_too_few(const Section *section, const CalibrationProblem *problem,
                            const char *lens_keys, size_t count, Diagnostics *diagnostics) {
    const size_t needed = calibration_points_needed(problem);
    const bool knows_lens = problem->holds_focal && problem->holds_centre;
    diagnostics_error(diagnostics, section_where(section, "points"),
                      "[%s] has %zu different point%s and needs %zu%s; add %zu more%s%s%s",
                      section_title(section), count, PLURAL(count), needed,
                      knows_lens ? "" : " that are not in one plane", needed - count,
                      knows_lens ? "" : ", or give ", knows_lens ? "" : lens_keys,
                      knows_lens ? "" : ", with which 4 will do");
}

static void explain_failure(const Section *section, const CalibrationProblem *problem,
                            const char *lens_keys, CalibrationStatus status,
                            const Calibration *calibration, Diagnostics *diagnostics) {
    const Location where = section_where(section, "points");
    const char *const title = section_title(section);
    switch (status) {
    case CALIBRATION_TOO_FEW:
        explain_too_few(section, problem, lens_keys, calibration->point_count, diagnostics);
        break;
    case CALIBRATION_COLLINEAR:
        diagnostics_error(diagnostics, where,
                          "the points of [%s] lie in a line, in the world or in the picture; add "
                          "some that are well off that line",
                          title);
        break;
    case CALIBRATION_COPLANAR:
        diagnostics_error(diagnostics, where,
                          "the points of [%s] lie in one plane, which cannot tell its lens; add "
                          "two that are well off that plane, or give %s",
                          title, lens_keys);
        break;
    case CALIBRATION_STRAY:
        diagnostics_error(diagnostics, row_location(section, calibration->worst),
                          "the point in row %zu of [%s] is over a hundred times as far out as the "
                          "others; is its x y z in another unit?",
                          calibration->worst + 1, title);
        break;
    case CALIBRATION_MIRRORED:
        diagnostics_error(diagnostics, where,
                          "the points of [%s] fit only mirrored, or all behind the lens; count py "
                          "down from the top, check that x y z are right-handed with y up, and "
                          "turn off any mirror or rear setting",
                          title);
        break;
    case CALIBRATION_BEHIND:
        diagnostics_error(diagnostics, row_location(section, calibration->worst),
                          "the point in row %zu of [%s] lies behind the lens that the others "
                          "give; check its x y z, or remove it",
                          calibration->worst + 1, title);
        break;
    case CALIBRATION_NO_FIT:
        diagnostics_error(
            diagnostics,
            calibration->has_outlier ? row_location(section, calibration->worst) : where,
            "no lens has all the points of [%s] in front of it; check that each row is x y z px "
            "py, row %zu first",
            title, calibration->worst + 1);
        break;
    case CALIBRATION_OUT_OF_MEMORY:
        diagnostics_out_of_memory(diagnostics);
        break;
    case CALIBRATION_SOLVED:
        break;
    }
}

static void warn_of_poor_fit(const Section *section, const Calibration *calibration,
                             Diagnostics *diagnostics) {
    const Location where = row_location(section, calibration->worst);
    if (calibration->has_outlier) {
        diagnostics_warn(diagnostics, where,
                         "the points of [%s] fit with an RMS error of %.1f pixels; row %zu looks "
                         "mistyped: it is %.1f pixels from where the others put it, and they fit "
                         "with %.2f",
                         section_title(section), calibration->rms, calibration->worst + 1,
                         calibration->worst_error, calibration->others_rms);
    } else {
        diagnostics_warn(diagnostics, where,
                         "the points of [%s] fit with an RMS error of %.1f pixels, and the worst "
                         "is row %zu, %.1f off; check them, the picture's size and any lens keys, "
                         "or add more points",
                         section_title(section), calibration->rms, calibration->worst + 1,
                         calibration->worst_error);
    }
}

static void warn_of_doubt(const Section *section, const CalibrationProblem *problem,
                          const char *lens_keys, double doubt, Diagnostics *diagnostics) {
    const bool knows_lens = problem->holds_focal && problem->holds_centre;
    diagnostics_warn(
        diagnostics, section_where(section, "points"),
        "the points of [%s] fit well, but leave its position in doubt by %.0f%% of its distance; "
        "add some that are farther apart and nearer to the lens%s%s",
        section_title(section), 100 * doubt, knows_lens ? "" : ", or give ",
        knows_lens ? "" : lens_keys);
}

static void set_pose(const Calibration *calibration, Pose *pose) {
    const Vector up = calibration->up;
    *pose = (Pose){.up = {(float)up.x, (float)up.y, (float)up.z}};
    vector_store_xyz(calibration->position, pose->position);
    vector_store_xyz(calibration->target, pose->target);
}

static bool calibrate(const LensKeys *keys, bool is_camera, Calibration *calibration,
                      Diagnostics *diagnostics) {
    static_assert(sizeof(Correspondence) == ROW_LENGTH * sizeof(double), "a row is one point");
    assert(keys->points.count > 0 && keys->points.count % ROW_LENGTH == 0);
    const Section *const section = keys->section;
    const CalibrationProblem problem = {
        .points = (const Correspondence *)keys->points.items,
        .count = keys->points.count / ROW_LENGTH,
        .size = {keys->size[0], keys->size[1]},
        .intrinsics = {keys->focal,
                       {keys->size[0] * (0.5 - keys->shift[0]),
                        keys->size[1] * (0.5 + keys->shift[1])}},
        .holds_focal =
            section_has(section, "fov") || (!is_camera && section_has(section, "throw_ratio")),
        .holds_centre = section_has(section, "shift"),
    };
    const CalibrationStatus status = calibration_solve(&problem, calibration);
    const char *const lens_keys = missing_lens_keys(&problem, is_camera);
    if (status != CALIBRATION_SOLVED) {
        explain_failure(section, &problem, lens_keys, status, calibration, diagnostics);
        return false;
    }
    if (calibration->rms > CALIBRATION_POOR_RMS) {
        warn_of_poor_fit(section, calibration, diagnostics);
    } else if (calibration->doubt > MOST_DOUBT) {
        warn_of_doubt(section, &problem, lens_keys, calibration->doubt, diagnostics);
    }
    set_pose(calibration, keys->pose);
    for (size_t axis = 0; !problem.holds_centre && axis < 2; axis++) {
        keys->shift[axis] = (float)shift_of(&calibration->intrinsics, keys->size, axis);
    }
    return true;
}

bool calibrate_projector(Projector *projector, Calibration *calibration, Diagnostics *diagnostics) {
    assert(projector_is_real(projector));
    const uint32_t *const size = projector->resolution;
    const float aspect = (float)size[0] / (float)size[1];
    // Data sheets round: 1366 by 768 is sold as 16:9.
    if (fabsf(projector->aspect / aspect - 1) > 0.01F) {
        diagnostics_error(diagnostics, section_where(projector->section, "aspect"),
                          "'points' needs square pixels, and this aspect is not the "
                          "resolution's; remove it");
        return false;
    }
    const double focal = projector->throw_ratio > 0 ? (double)projector->throw_ratio * size[0]
                                                    : focal_of_fov(projector->fov, size);
    const LensKeys keys = {projector->section, size, projector->points, &projector->pose,
                           projector->shift,   focal};
    if (!calibrate(&keys, false, calibration, diagnostics)) {
        return false;
    }
    projector->aspect = aspect;
    projector->throw_ratio = (float)(calibration->intrinsics.focal / size[0]);
    return true;
}

bool calibrate_camera(Camera *camera, const uint32_t size[2], Calibration *calibration,
                      Diagnostics *diagnostics) {
    const LensKeys keys = {camera->section, size,          camera->points,
                           &camera->pose,   camera->shift, focal_of_fov(camera->fov, size)};
    if (!calibrate(&keys, true, calibration, diagnostics)) {
        return false;
    }
    camera->fov = (float)fov_of(&calibration->intrinsics, size);
    return true;
}

// With as many decimals as keep a millionth of `scale`, and no minus sign on a zero.
static void append_key(Buffer *text, const char *key, const double *numbers, size_t count,
                       double scale) {
    const int decimals = (int)MAX(6 - floor(log10(scale)), 0);
    buffer_printf(text, "    %s =", key);
    for (size_t i = 0; i < count; i++) {
        const bool is_zero = fabs(numbers[i]) < 0.5 * pow(10, -decimals);
        buffer_printf(text, " %.*f", is_zero ? 0 : decimals, is_zero ? 0 : numbers[i]);
    }
    buffer_append_text(text, "\n");
}

static void append_vector(Buffer *text, const char *key, Vector vector, double scale) {
    append_key(text, key, (const double[]){vector.x, vector.y, vector.z}, 3, scale);
}

void calibration_describe(const Section *section, const uint32_t size[2],
                          const Calibration *calibration, Buffer *text) {
    buffer_printf(text,
                  "[%s] fits its %zu points with an RMS error of %.3f pixels; the worst is row %zu "
                  "(line %zu), %.3f off%s. These keys can replace them:\n",
                  section_title(section), calibration->point_count, calibration->rms,
                  calibration->worst + 1, row_location(section, calibration->worst).line,
                  calibration->worst_error,
                  calibration->has_outlier ? " where the others put it" : "");
    const Intrinsics *const lens = &calibration->intrinsics;
    const double distance = vector_distance(calibration->position, calibration->target);
    append_vector(text, "position", calibration->position, distance);
    append_vector(text, "target", calibration->target, distance);
    append_vector(text, "up", calibration->up, 1);
    if (strcmp(section_title(section), "camera") == 0 || section_has(section, "fov")) {
        append_key(text, "fov", &(double){fov_of(lens, size)}, 1, 10);
    } else {
        append_key(text, "throw_ratio", &(double){lens->focal / size[0]}, 1, 1);
    }
    append_key(text, "shift", (const double[]){shift_of(lens, size, 0), shift_of(lens, size, 1)}, 2,
               1);
}
