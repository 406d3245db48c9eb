// One frame, ready to draw: meshes, matrices and textures, with nothing left to look up.
#pragma once

#include "geometry/calibration.h"
#include "geometry/camera.h"
#include "stage/drawable.h"

// One step of drawing. A model's translucent triangles are sorted across its parts, so a drawable
// can take many steps.
typedef struct {
    size_t drawable;
    size_t first_index; // a range of the stage's `sorted_indices`
    size_t index_count; // 0: the whole mesh, by its own indices
} DrawCall;

// A projector, aimed and loaded.
typedef struct {
    Lens lens;
    Sampling slide;          // a real projector may have none, and has none in a feed
    Calibration calibration; // has no points unless the projector gives some
} Beam;

typedef struct {
    // The stage's own copy, with the camera, the projectors and the lights as they came out. Their
    // positions count from `origin`, as does all else on the stage; its objects' do not.
    const Scene *scene;
    Vector origin; // zero unless the scene lies too far out for single precision
    Viewpoint viewpoint;
    Calibration camera_calibration;
    Sampling backdrop;
    Sampling *textures;        // one for each of the scene's; those that nothing uses have no image
    Beam *beams;               // one for each projector
    const Beam *feed;          // the real projector whose feed this is, or NULL
    bool feed_alone;           // lux and pixel size count only that projector
    ARRAY(Drawable) drawables; // in file order
    ARRAY(DrawCall) calls;     // in the order of drawing
    ARRAY(uint32_t) sorted_indices;
    ARRAY(const Model *) models;
    Hash files;        // of the content of every texture and model
    Hash shader_files; // of users' shaders; zero if there are none
    Arena arena;
} Stage;

void stage_release(Stage *stage);

// The index past the last drawable of the object that drawable `first` belongs to.
size_t stage_object_end(const Stage *stage, size_t first);
