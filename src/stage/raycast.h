// Rays through a stage's surfaces, on the CPU. They pass through holes as shadows do.
#pragma once

#include "stage/occluders.h"

// The points `start` + t · `direction`, for t from `min_t` to `max_t`.
typedef struct {
    Vector start;
    Vector direction;
    double min_t;
    double max_t;
} Ray;

typedef struct {
    double t;
    Vector point;
    Vector normal;   // the triangle's, of length 1, on its counter-clockwise side
    size_t drawable; // an index into the stage's
} RayHit;

// Finds the first surface. False if there is none.
bool raycast(const Occluders *occluders, Ray ray, RayHit *hit);

// The ray through (u, v) of a flat picture, from the lens's near plane to its far one.
Ray raycast_ray_of_lens(const Lens *lens, double u, double v);

// Where the corner rays of a flat picture land: top-left, top-right, bottom-left, bottom-right. One
// that lands nowhere goes as far as the others and the middle one do or, failing that, to `far`.
void raycast_beam_corners(const Occluders *occluders, const Lens *lens, Vector corners[4]);
