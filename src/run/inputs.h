// The files that a run reads, found before it starts, so that none is overwritten and all can be
// watched. A file that is named but missing counts too.
#pragma once

#include "run/path_conflicts.h"
#include "run/spec.h"

// Paths, each once. A zeroed PathList is empty.
typedef struct {
    Names paths;
    HashMap listed;
    Arena arena; // has failed if memory ran short at any step
} PathList;

// Copies the path. True if it is new to the list.
bool path_list_add(PathList *list, const char *path);
void path_list_release(PathList *list);

typedef struct {
    const char *path;
    const char *user;
    ModelOptions options;
} ModelUse;

// Start from (Inputs){assets, conflicts}. Each file is also noted in `conflicts`, under its `user`.
typedef struct {
    Assets *assets;
    PathConflicts *conflicts;

    PathList files;
    HashMap searched;       // models and inner scenes
    ARRAY(ModelUse) models; // whose own files are not yet added
} Inputs;

void inputs_release(Inputs *inputs);

// Takes NULL as a failed allocation.
void inputs_add(Inputs *inputs, const char *path, const char *user);

// Adds a scene's own files, its textures, shaders and models, and those of the scenes it draws as
// textures. Returns a hash of its first shader or inner scene, or zero: scenes that share one are
// best drawn by one process, which compiles their program once.
Hash inputs_add_scene(Inputs *inputs, const SceneFile *file, const char *user);

// The same for a scene that is yet to be read. `path` may be NULL.
void inputs_add_scene_at(Inputs *inputs, const char *path, const char *user);

// Adds the files that the models refer to, which takes loading them.
void inputs_add_model_files(Inputs *inputs);
