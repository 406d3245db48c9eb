// An OBJ file's material libraries.
#pragma once

#include "model/builder.h"
#include "model/scan.h"

// Start from one that has only `import` set.
typedef struct {
    Import *import;
    ARRAY(struct MtlMaterial) materials;
    HashMap indices;     // into those, by name; the paths of the libraries read are keys too
    const char *missing; // the first library that does not exist
} MaterialTable;

// Reads what an `mtllib` statement names.
void mtl_add_libraries(MaterialTable *table, Span names);

// The material that a `usemtl` names. Its textures are read, and its warnings given, at its first
// use. NULL is white, and so is an unknown name, unless a missing library might define it.
Material mtl_use(MaterialTable *table, const char *name);
