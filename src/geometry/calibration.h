// Finds where a pinhole lens stands, and its angle and shift, from world points and the pixels
// that they fall on.
#pragma once

#include "geometry/pinhole.h"

// A fit whose RMS error is past this many pixels is poor.
#define CALIBRATION_POOR_RMS 2.0

typedef enum {
    CALIBRATION_SOLVED,
    CALIBRATION_TOO_FEW,
    CALIBRATION_COLLINEAR,
    CALIBRATION_COPLANAR,
    CALIBRATION_STRAY, // the worst point is so far from the others that they seem one
    CALIBRATION_MIRRORED,
    CALIBRATION_BEHIND, // the worst point is behind the lens
    CALIBRATION_NO_FIT,
    CALIBRATION_OUT_OF_MEMORY,
} CalibrationStatus;

typedef struct {
    size_t point_count; // a world point that is given twice counts once
    Vector position;
    Vector target; // on the axis, as far ahead as the middle of the points
    Vector up;
    Intrinsics intrinsics;
    double rms;
    // Of a fit that is not poor: how far errors like its own move the position, as a share of its
    // distance from the target.
    double doubt;
    size_t worst;
    double worst_error;

    // One point spoils a poor fit. It is the worst, its error is measured from where the others
    // put it, and this is their RMS error.
    bool has_outlier;
    double others_rms;
} Calibration;

size_t calibration_points_needed(const CalibrationProblem *problem);

// Minimises the squared error in pixels.
CalibrationStatus calibration_solve(const CalibrationProblem *problem, Calibration *calibration);
