// How far a projector with a flat picture throws it, and how large it is there.
#pragma once

#include "stage/occluders.h"

typedef struct {
    // The first on the lens's axis or, failing that, in the middle of a real projector's picture.
    const Section *surface; // NULL if there is none; the lengths are then NaN
    bool meets_back;        // of the triangle there
    double distance;
    double width;
    double height;
} Throw;

Throw throw_measure(const Stage *stage, const Occluders *surfaces, const Lens *lens);

// Appends a line on each projector's throw, and the solution of each calibration.
void throw_describe_all(const Stage *stage, Assets *assets, Buffer *text);
