#include "model/affine.h"

#include <stddef.h>

Affine affine_from_trs(Trs trs) {
    const double *const q = trs.parts[1];
    const double *const scale = trs.parts[2];
    Affine affine = {0};
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3;
        const size_t k = (i + 2) % 3;
        affine.m[4 * i + i] = scale[i] * (1 - 2 * (q[j] * q[j] + q[k] * q[k]));
        affine.m[4 * i + j] = scale[i] * 2 * (q[i] * q[j] + q[k] * q[3]);
        affine.m[4 * i + k] = scale[i] * 2 * (q[i] * q[k] - q[j] * q[3]);
        affine.m[12 + i] = trs.parts[0][i];
    }
    return affine;
}

static void transform(const double *m, double vector[3], double w) {
    const double from[] = {vector[0], vector[1], vector[2]};
    for (size_t i = 0; i < 3; i++) {
        vector[i] = m[i] * from[0] + m[4 + i] * from[1] + m[8 + i] * from[2] + m[12 + i] * w;
    }
}

Affine affine_multiply(const Affine *outer, Affine inner) {
    for (size_t i = 0; i < 4; i++) {
        transform(outer->m, &inner.m[4 * i], i == 3);
    }
    return inner;
}

// Of the inverse transpose times the determinant, which exists for a transform that flattens too.
static double cofactor(const double *m, size_t column, size_t row) {
    const double *const a = m + 4 * ((column + 1) % 3);
    const double *const b = m + 4 * ((column + 2) % 3);
    return a[(row + 1) % 3] * b[(row + 2) % 3] - a[(row + 2) % 3] * b[(row + 1) % 3];
}

double affine_determinant(const Affine *affine) {
    const double *const m = affine->m;
    return m[0] * cofactor(m, 0, 0) + m[1] * cofactor(m, 0, 1) + m[2] * cofactor(m, 0, 2);
}

void affine_apply(const Affine *affine, double position[3], float normal[3]) {
    const double *const m = affine->m;
    const double sign = affine_determinant(affine) < 0 ? -1 : 1;
    const double n[] = {sign * normal[0], sign * normal[1], sign * normal[2]};
    for (size_t i = 0; i < 3; i++) {
        normal[i] =
            (float)(cofactor(m, 0, i) * n[0] + cofactor(m, 1, i) * n[1] + cofactor(m, 2, i) * n[2]);
    }
    transform(m, position, 1);
}
