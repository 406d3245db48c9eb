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

    float shape; // a LensShape
    float blend;
    float feathered;
    float shadows;

    float intensity;
    float slide;   // in a ProjectorTable: the address of its first mip level,
    float nearest; // and whether it is read with no smoothing
    float unused;

    // For a real projector.
    float lumens;
    float picture_area; // in square metres, at a distance of one of the scene's units
    float pixel_count;
    float is_feed;
} ProjectorRecord;

enum { PROJECTOR_ROWS = sizeof(ProjectorRecord) / sizeof(float[4]) };

// With a texture unit each, this many fit well within what OpenGL ES 3.0 promises. An object that
// takes more reads them all from a ProjectorTable.
enum { MAX_BOUND_PROJECTORS = 8 };

// Those of a drawable's projectors that count in a view.
typedef struct {
    size_t count;
    uint16_t first[MAX_BOUND_PROJECTORS]; // their indices, as far as they fit
    uint32_t bits[MAX_PROJECTORS / 32];   // one for each of the scene's projectors
    bool any_round;
    bool any_shadows;
    bool any_max_angle;
} ProjectorSet;

// What one view of a stage makes of its projectors.
typedef struct {
    const Stage *stage;
    View view;
    bool feed_is_unshadowed; // the camera is its lens, and sees the first surface on every ray
    bool is_unshadowed;      // nothing can come between any lens and a surface
} Projection;

Projection projection_of(const Stage *stage, View view);
bool projection_includes(const Projection *projection, const Beam *beam);
bool projection_shadows(const Projection *projection, const Beam *beam);
void projection_select(const Projection *projection, const Drawable *drawable, ProjectorSet *set);
ProjectorRecord projection_record(const Projection *projection, const Beam *beam);

// Whether the view is of what real projectors put on the surfaces.
bool view_measures_light(View view);

LensShape lens_shape(const Lens *lens);
bool projector_is_feathered(const Projector *projector);
