// [texture] scene: draws other scenes and shader files while a scene's stage is being built.
#pragma once

#include "run/scene_job.h"

typedef struct {
    SceneJob *job;
    Cache scenes;                       // each inner scene, with the frame that it last drew
    size_t frame;                       // of the outermost scene
    const struct InnerScene *innermost; // of those that are being drawn now
} SceneTextures;

// Between these two calls the job's stages can use such textures, and `textures` must not move.
// Under --check, and once the job has errors, inner scenes are validated but not drawn.
void scene_textures_open(SceneTextures *textures, SceneJob *job);
void scene_textures_close(SceneTextures *textures);
