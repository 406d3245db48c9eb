// Turns the meshes that a reader finds into the model's parts: it cuts polygons into triangles,
// welds equal vertices, merges meshes that look alike, and chooses the origin.
#pragma once

#include "model/import.h"

typedef enum { UV_COLOR, UV_EMISSIVE, UV_KINDS } UvKind;

typedef struct {
    double position[3];
    float normal[3]; // of any length
    float uv[UV_KINDS][2];
    float color[4];
} SourceVertex;

typedef struct {
    ModelMaterial shading;
    float uv_transform[UV_KINDS][2][3]; // rows that take (u, v, 1), with v running down the image
} Material;

#define MATERIAL_WHITE                                                                             \
    ((Material){.shading.base_color = {1, 1, 1, 1},                                                \
                .uv_transform = {{{1, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {0, 1, 0}}}})

// Each face is its number of corners and then their vertex indices: 1 is a point, 2 a line.
typedef ARRAY(uint32_t) FaceList;

typedef struct {
    const Material *material;
    FaceList faces;
    size_t vertex_count;
    // Fills in what the file gives. The vertex comes white, and otherwise zero.
    void (*read_vertex)(const void *source, size_t index, SourceVertex *vertex);
    const void *source;
    bool has_uvs;
    bool colors_to_255; // some writers of OBJ and PLY store that range as fractions
} SourceMesh;

// Does nothing once the import has failed.
void builder_add_mesh(Import *import, const SourceMesh *mesh);

// Adds `count` faces of `corners` each, which take the vertices in order.
void faces_add_in_order(Import *import, FaceList *faces, size_t count, Primitive corners);

// The readers, one for each format. Each takes the import's content and adds the meshes in it.
void obj_read(Import *import);
void ply_read(Import *import);
void stl_read(Import *import);
void gltf_read(Import *import);
