// Users' shaders for one frame: read, given their values, and put on the drawables.
#pragma once

#include "base/folder.h"
#include "stage/shader_values.h"

// Gives each object that has a shader its `shading`, and puts the picture shader's quad before the
// other drawables. Every [shader] is checked, whether it is used or not.
void shaders_stage(Stage *stage, Assets *assets, Diagnostics *diagnostics);

// Adds the paths of the files that a shader reads, and of the includes that it looks for in vain.
// They are good until assets_end_frame(). False if memory is short.
bool shader_list_files(const Shader *shader, Assets *assets, Names *paths);
