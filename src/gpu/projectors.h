// Projectors in the form that the shaders read.
#pragma once

#include "stage/views.h"

typedef enum { LENS_PLANAR, LENS_CYLINDRICAL, LENS_SPHERICAL } LensShape;

// Rows of four floats, which shaders/lens.glsl unpacks.
typedef struct {
    // Planar: to (u w, v w, depth, w), where depth is the distance past the near plane.
    // Round: to (right, up, ahead, 1).
    float lens_from_world[4][4];
    float eye[4];     // planar; w is 0 for parallel rays
    float feather[4]; // left, right, top, bottom

    float eye_depth; // planar
    float max_depth; // planar: the far plane's depth is max_depth + max_depth_per_w * w
    float max_depth_per_w;
    float min_cosine; // of max_angle

    float inverse_span[2]; // round: from the angle around, and the height or angle up, to u and v
    float near;            // round
    float far;

    float intensity;
    float shape; // a LensShape
    float blend;
    float shadows;
} ProjectorRecord;

enum { PROJECTOR_ROWS = sizeof(ProjectorRecord) / sizeof(float[4]) };

LensShape lens_shape(const Lens *lens);
ProjectorRecord projector_record(const Lens *lens);
