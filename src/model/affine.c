#include "model/affine.h"

#include <math.h>
#include <string.h>

Affine affine_from_matrix(const double matrix[16]) {
    Affine affine;
    for (size_t i = 0; i < 4; i++) {
        memcpy(affine.columns[i], matrix + 4 * i, sizeof affine.columns[i]);
    }
    return affine;
}

Affine affine_from_parts(const double translation[3], const double q[4], const double scale[3]) {
    Affine affine;
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        affine.columns[i][i] = scale[i] * (1 - 2 * (q[j] * q[j] + q[k] * q[k]));
        affine.columns[i][j] = scale[i] * 2 * (q[i] * q[j] + q[k] * q[3]);
        affine.columns[i][k] = scale[i] * 2 * (q[i] * q[k] - q[j] * q[3]);
        affine.columns[3][i] = translation[i];
    }
    return affine;
}

static void transform(const Affine *affine, const double from[3], double w, double to[3]) {
    const double(*const m)[3] = affine->columns;
    for (size_t i = 0; i < 3; i++) {
        to[i] = m[0][i] * from[0] + m[1][i] * from[1] + m[2][i] * from[2] + m[3][i] * w;
    }
}

Affine affine_multiply(const Affine *outer, const Affine *inner) {
    Affine product;
    for (size_t i = 0; i < 4; i++) {
        transform(outer, inner->columns[i], i == 3, product.columns[i]);
    }
    return product;
}

void affine_move_towards(Affine *affine, const Affine *target, double share) {
    for (size_t i = 0; i < 12; i++) {
        double *const entry = &affine->columns[i / 3][i % 3];
        *entry = *entry * (1 - share) + target->columns[i / 3][i % 3] * share;
    }
}

// The cofactors are the inverse transpose times the determinant, which this returns. Unlike the
// inverse, they exist for a transform that flattens.
static double find_cofactors(const Affine *affine, Affine *cofactors) {
    *cofactors = (Affine){0};
    for (size_t i = 0; i < 3; i++) {
        const double *const a = affine->columns[(i + 1) % 3];
        const double *const b = affine->columns[(i + 2) % 3];
        cofactors->columns[i][0] = a[1] * b[2] - a[2] * b[1];
        cofactors->columns[i][1] = a[2] * b[0] - a[0] * b[2];
        cofactors->columns[i][2] = a[0] * b[1] - a[1] * b[0];
    }
    const double *const x = affine->columns[0];
    const double *const cross = cofactors->columns[0];
    return x[0] * cross[0] + x[1] * cross[1] + x[2] * cross[2];
}

bool affine_mirrors(const Affine *affine) {
    return find_cofactors(affine, &(Affine){0}) < 0;
}

void affine_apply(const Affine *affine, double position[3], float normal[3]) {
    transform(affine, (const double[]){position[0], position[1], position[2]}, 1, position);
    Affine cofactors;
    const double sign = copysign(1, find_cofactors(affine, &cofactors));
    double turned[3];
    transform(&cofactors, (const double[]){normal[0], normal[1], normal[2]}, 0, turned);
    for (size_t i = 0; i < 3; i++) {
        normal[i] = (float)(sign * turned[i]);
    }
}
