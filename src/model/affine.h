// Affine transforms in double precision, which cglm lacks and far coordinates need.
#pragma once

typedef struct {
    double m[16]; // by columns, as glTF stores it; the last row is not read
} Affine;

// A translation, a quaternion (x, y, z, w) and a scale.
typedef struct {
    double parts[3][4];
} Trs;

#define TRS_IDENTITY ((Trs){{{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}}})

Affine affine_from_trs(Trs trs);

Affine affine_multiply(const Affine *outer, Affine inner);
double affine_determinant(const Affine *affine);

// Moves a point, and turns the normal there to a vector of no particular length.
void affine_apply(const Affine *affine, double position[3], float normal[3]);
