// Writes a source out as GLSL ES 3 that means what it means to WebGL.
#pragma once

#include "glsl/source.h"

// `all_highp` runs mediump and lowp as highp. False if memory is short.
bool translate(const Source *source, bool all_highp, GlslTranslation *out);
