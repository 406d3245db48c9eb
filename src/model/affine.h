// Affine transforms in double precision, which cglm lacks and far coordinates need.
#pragma once

#include <stdbool.h>

typedef struct {
    double columns[4][3]; // where the axes go, and then the origin
} Affine;

// From 16 numbers by columns; and from a translation, a quaternion (x, y, z, w) and a scale.
Affine affine_from_matrix(const double matrix[16]);
Affine affine_from_parts(const double translation[3], const double q[4], const double scale[3]);

Affine affine_multiply(const Affine *outer, const Affine *inner);
void affine_move_towards(Affine *affine, const Affine *target, double share);
bool affine_mirrors(const Affine *affine);

// Moves a point, and turns the normal there to a vector of no particular length.
void affine_apply(const Affine *affine, double position[3], float normal[3]);
