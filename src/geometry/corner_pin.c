// Scaling each corner by its multiplier leaves it where it is. The picture has no kink when the
// scaled corners form a parallelogram, m0·p0 + m2·p2 = m1·p1 + m3·p3, which is where the diagonals
// cross. By Cramer's rule each multiplier is then the area of the other three corners' triangle.
#include "geometry/corner_pin.h"

static const double FLATNESS = 1e-9;

static bool is_flat(const Vector corners[4], Vector plane) {
    double size = 0;
    for (size_t i = 0; i < 4; i++) {
        size = fmax(size, vector_length_xyz(corners[i]));
    }
    return fabs(vector_dot(plane, corners[0])) <= FLATNESS * size * vector_length_xyz(plane);
}

bool corner_pin(const Vector corners[4], const mat4s *clip_from_object, double multipliers[4]) {
    const Vector plane = vector_cross(corners[1], corners[2], corners[3]);
    const bool flat = is_flat(corners, plane);
    Vector points[4];
    for (size_t i = 0; i < 4; i++) {
        points[i] = flat ? corners[i] : vector_transform(clip_from_object, corners[i]);
    }
    double sum = 0;
    for (size_t i = 0; i < 4; i++) {
        const Vector others =
            vector_cross(points[(i + 1) % 4], points[(i + 2) % 4], points[(i + 3) % 4]);
        multipliers[i] = vector_dot_xyz(others, flat ? plane : (Vector){.z = 1});
        sum += multipliers[i];
    }
    bool convex = true;
    for (size_t i = 0; i < 4; i++) {
        multipliers[i] /= sum;
        convex = convex && multipliers[i] > FLATNESS;
    }
    return convex;
}

// The homography from the uvs to a rectangle is the inverse of the one that pins it on them.
bool corner_pin_from_uvs(const double uvs[8], double multipliers[4]) {
    Vector corners[4];
    for (size_t i = 0; i < 4; i++) {
        corners[i] = (Vector){uvs[2 * i], uvs[2 * i + 1], 0, 1};
    }
    double divisors[4];
    const bool convex = corner_pin(corners, &GLMS_MAT4_IDENTITY, divisors);
    for (size_t i = 0; convex && i < 4; i++) {
        multipliers[i] /= divisors[i];
    }
    return convex;
}
