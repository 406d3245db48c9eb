// An OBJ file's material libraries.
#pragma once

#include "model/builder.h"
#include "model/scan.h"

// Reads what an `mtllib` statement names. `*missing` keeps the first library that does not exist.
void mtl_add_libraries(Import *import, Span names, const char **missing);

// The material that a `usemtl` names. Its textures are read, and its warnings given, at its first
// use. NULL is white, and so is an unknown name, unless the `missing` library might define it.
Material mtl_use(Import *import, const char *name, const char *missing);
