// Where a projector's rays go.
#pragma once

#include "geometry/mesh.h"

typedef struct {
    const Projector *projector;
    mat4s view; // world to the projector's own frame, which looks along -z

    // The rest is for a flat picture. Each is a plane in the world, or a point.
    Vector u; // a point's slide coordinates are u / w and v / w
    Vector v;
    Vector w;
    Vector near;
    Vector far;
    Vector eye;        // w is 1; or 0 for parallel rays, and it is the way back along them
    double half_width; // at a distance of 1, or anywhere for parallel rays
    double half_height;
} Lens;

// `slide_aspect` stands in if the projector gives none. False for a matrix that makes no picture.
bool lens_make(const Projector *projector, double slide_aspect, Lens *lens);

bool lens_is_round(const Lens *lens);

// The stretch of its ray from the lens to a point. Parallel rays all count as of length 1.
Vector lens_way_to(const Lens *lens, Vector point);

// Of a flat picture: where the ray through (u, v) meets a plane.
Vector lens_ray_meets(const Lens *lens, double u, double v, Vector plane);

// Lines round its volume, in world space. A flat picture's volume may be given four `far_corners`
// to end at: clockwise from the top left. False if memory is short.
bool lens_outline(const Lens *lens, const Vector *far_corners, Mesh *mesh);
