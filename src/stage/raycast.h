// Rays through a stage's surfaces, on the CPU.
#pragma once

#include "stage/occluders.h"

// The points `start` + t · `direction`, for t from `min_t` to `max_t`.
typedef struct {
    Vector start;
    Vector direction;
    double min_t;
    double max_t;
    bool stops_at_holes; // else it passes through them, as shadows do
} Ray;

typedef struct {
    double t;
    Vector point;
    Vector normal;   // the triangle's, of length 1, on its counter-clockwise side
    size_t drawable; // an index into the stage's
} RayHit;

// Finds the first surface. False if there is none.
bool raycast(const Occluders *occluders, Ray ray, RayHit *hit);

// Where `count` rays land that are spaced evenly round a flat picture, clockwise from its top-left
// corner. One that lands nowhere goes as far ahead as the others and the middle one do or, failing
// that, as `otherwise`. The lens is a perspective one.
void raycast_beam_border(const Occluders *occluders, const Lens *lens, double otherwise,
                         size_t count, Vector *points);
