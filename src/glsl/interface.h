// What a shader takes and gives: its uniforms, inputs and outputs.
#pragma once

#include "glsl/source.h"

// `follows_three_js` says that the program leans on the declarations of a three.js ShaderMaterial.
// The vertex shader decides it, for both. False if an error was reported.
bool interface_collect(Source *source, bool *follows_three_js);

// An expression for a type's zero. NULL if there is none, or if memory is short.
const char *interface_zero(const Source *source, const char *type_name);
