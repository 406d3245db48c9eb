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

// Passes over sections that are not sound, so that it can add to the errors of a bad scene. The
// stage can be drawn only if `diagnostics` holds no error, and is to be released in any case.
void stage_build(const Scene *scene, Assets *assets, Stage *stage, Diagnostics *diagnostics);

// The same, seen through a real projector's lens at its resolution, over black, and with no real
// projector's slide or outline.
void stage_build_feed(const Scene *scene, size_t projector, Assets *assets, Stage *stage,
                      Diagnostics *diagnostics);

void stage_release(Stage *stage);

// Loads a texture and counts it among the stage's files. On failure it reports the error, and the
// result has no image.
Sampling stage_sample_texture(Stage *stage, Assets *assets, const Texture *texture, AlphaForm alpha,
                              Diagnostics *diagnostics);

// The index past the last drawable of the object that drawable `first` belongs to.
static inline size_t stage_object_end(const Stage *stage, size_t first) {
    size_t end = first + 1;
    while (end < stage->drawables.count &&
           stage->drawables.items[end].object == stage->drawables.items[first].object) {
        end++;
    }
    return end;
}
