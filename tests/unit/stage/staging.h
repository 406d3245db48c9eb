// A scene's text, taken as far as a stage.
#pragma once

#include "../support.h"

#include "scene/scene_file.h"
#include "stage/build.h"

typedef struct {
    SceneFile *file;
    Scene scene;
    Stage stage;
} Staging;

static inline void staging_build(Staging *staging, Assets *assets, const char *text) {
    Diagnostics diagnostics = {0};
    write_text("scene.ini", text);
    staging->file = scene_file_read(&(SceneRequest){.path = "scene.ini"}, &diagnostics);
    assert_non_null(staging->file);
    assert_true(scene_file_frame(staging->file, 0, &staging->scene, &diagnostics));
    stage_build(&staging->scene, assets, &staging->stage, &diagnostics);
    if (diagnostics.error_count > 0) {
        fail_msg("%s", diagnostics.list.items[0].message);
    }
    diagnostics_release(&diagnostics);
}

static inline void staging_release(Staging *staging) {
    stage_release(&staging->stage);
    scene_release(&staging->scene);
    scene_file_destroy(staging->file);
}
