// A scene that has been read once, and gives any of its frames.
#pragma once

#include "scene/request.h"
#include "scene/scene.h"

// Whether the overrides are well formed and name known keys, whatever the scene.
bool scene_request_check(const SceneRequest *request, Diagnostics *diagnostics);

typedef struct SceneFile SceneFile;

// NULL if nothing could be read. A scene with errors is still returned, with those sections marked
// unsound, so that one run can go on to find the errors in the others.
SceneFile *scene_file_read(const SceneRequest *request, Diagnostics *diagnostics);

// Reads files that hold a [test] alone, the outermost first, and then the overrides in `options`.
// The result is the `test` of frame 0.
SceneFile *scene_file_read_tests(const char *const *paths, size_t count,
                                 const SceneRequest *options, Diagnostics *diagnostics);

void scene_file_destroy(SceneFile *file);

size_t scene_file_frame_count(const SceneFile *file);

// Whether a shader file stands for the scene. It has no last frame, so any may be asked for.
bool scene_file_is_shader(const SceneFile *file);

// Whether the scene takes its size from its backdrop, and has not yet been told that size. Until
// then its frames have the default size, and its probes are not held against it.
bool scene_file_needs_backdrop_size(const SceneFile *file);
void scene_file_set_backdrop_size(SceneFile *file, uint32_t width, uint32_t height);

// `scene` is to be released whatever the result, and before the file. False if this frame has
// errors of its own. Messages that follow in `diagnostics` name the frame, if there are several.
bool scene_file_frame(const SceneFile *file, size_t frame, Scene *scene, Diagnostics *diagnostics);

// The scene's own file and those it includes; NULL past the last.
const char *scene_file_source(const SceneFile *file, size_t index);

// Whether a texture has a file for each frame.
bool scene_file_has_sequence(const SceneFile *file);

// Whether the background is less than opaque at any frame.
bool scene_file_has_alpha(const SceneFile *file);

// A hash of the values that decide the picture. Layout, comments, names, paths and tests do not
// count.
Hash scene_file_hash(const SceneFile *file);
