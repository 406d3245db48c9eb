// One reader for each format. Each takes the import's content and hands its meshes to the builder.
#pragma once

#include "model/builder.h"

void gltf_read(Import *import, Builder *builder);
void obj_read(Import *import, Builder *builder);
void ply_read(Import *import, Builder *builder);
void stl_read(Import *import, Builder *builder);

// For the formats that only Assimp knows. It converts the file to glTF 2, which is then read.
void gltf_read_converted(Import *import, Builder *builder);
