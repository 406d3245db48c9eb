// An OBJ file's material libraries.
#pragma once

#include "model/builder.h"
#include "model/scan.h"

// Start from one that has only `import` set.
typedef struct {
    Import *import;
    ARRAY(struct MtlMaterial) materials;
    HashMap by_name;
    HashMap libraries;   // the paths that have been read
    const char *missing; // the first library that does not exist
} MaterialTable;

void mtl_release(MaterialTable *table);

// Reads what an `mtllib` statement names.
bool mtl_add_libraries(MaterialTable *table, Span names);

// Gives the material that a `usemtl` names. Its textures are read, and its warnings given, at its
// first use. An unknown one is white, unless a missing library might define it.
bool mtl_use(MaterialTable *table, const char *name, Material *material);
