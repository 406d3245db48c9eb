// Users' shaders, read once and kept among the assets.
#pragma once

#include "base/folder.h"
#include "glsl/program.h"
#include "stage/assets.h"

// NULL if memory is short.
const GlslProgram *shader_program(const Shader *shader, Assets *assets, Diagnostics *diagnostics);

// Adds the paths of the files that a shader reads, and of the includes that it looks for in vain.
// They are good until assets_end_frame(). False if memory is short.
bool shader_list_files(const Shader *shader, Assets *assets, Names *paths);
