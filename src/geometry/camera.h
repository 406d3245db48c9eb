// A scene's camera as matrices.
#pragma once

#include "geometry/lens.h"

typedef struct {
    mat4s clip_from_world; // the product of the next two
    mat4s clip_from_view;
    mat4s view_from_world; // the identity for a camera that has no pose
    Vector eye;            // the world's origin for a camera that has no pose and no perspective
    Vector ahead;          // the plane whose value at a point is its distance along the view
    bool has_rear;         // a negative distance is behind the camera
} Viewpoint;

// `lens` is that of the projector that the camera looks through, if it does. `orbit`, `fit` and an
// automatic near or far must have been settled in the camera's other fields.
Viewpoint camera_viewpoint(const Camera *camera, double aspect, const Lens *lens);

// Applies `orbit` to the pose.
void camera_orbit(Camera *camera);

// Keeps the direction of view, and makes the ball round the box just fit the picture.
void camera_fit(Camera *camera, double aspect, const Bounds *bounds);
