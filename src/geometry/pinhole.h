// The least-squares fit of a pinhole lens to world points and the pixels that they fall on.
#pragma once

#include "geometry/homogeneous.h"

typedef struct {
    double world[3];
    double pixel[2]; // from the picture's top-left corner
} Correspondence;

// A point at (right, down, ahead) falls on pixel centre + focal * (right, down) / ahead.
typedef struct {
    double focal;
    double centre[2];
} Intrinsics;

typedef struct {
    const Correspondence *points;
    size_t count;
    double size[2];        // of the picture
    Intrinsics intrinsics; // what is not held is only a first guess
    bool holds_focal;
    bool holds_centre;
} CalibrationProblem;

// A lens in terms that stay finite as its perspective weakens and then turns inside out. A point
// at (x, y, z) along the axes from the world's origin falls on pixel
//     centre + (origin - centre + scale * (x, y)) / (1 + z * inverse_depth).
typedef struct {
    Vector axes[3];       // right, down and ahead
    double origin[2];     // the pixel of the world's origin
    double scale;         // pixels to a unit there
    double inverse_depth; // of the origin
    double centre[2];
    double rms; // infinite if no lens was found
} Pinhole;

typedef struct {
    Pinhole proper;   // the best that has every point in front of it
    Pinhole improper; // the best that has not
} PinholeFits;

// The points must lie round the origin, at about a unit from it. False if memory is short.
bool pinhole_fit(const CalibrationProblem *problem, PinholeFits *fits);

// Moves a lens to the nearest best fit. Its `rms` is left as it was.
bool pinhole_refine(const CalibrationProblem *problem, Pinhole *pinhole);
size_t pinhole_unknown_count(const CalibrationProblem *problem);

double pinhole_depth(const Pinhole *pinhole, const Correspondence *point);

// In pixels.
double pinhole_error(const Pinhole *pinhole, const Correspondence *point);
