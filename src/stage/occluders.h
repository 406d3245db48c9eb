// Every surface that can cast a shadow, as the records that shaders/shadow.glsl reads.
//
// The BVH begins at `root`. Before it lie the cut-outs, for triangles whose texture has holes. One
// is three records (u·q, v·q, q), whose tags are the address of a mask, its width and height, and
// its two wraps. A mask has a bit for each texel, set where the surface is solid.
#pragma once

#include "geometry/bvh.h"
#include "stage/stage.h"

// What the tags of a triangle's three corners hold.
enum {
    TAG_CUTOUT,   // its address, or 0
    TAG_DRAWABLE, // an index into the stage's drawables
    TAG_TRIANGLE, // its index in that drawable's mesh
};

typedef struct {
    BvhRecords records;
    size_t root;
    Hash key; // names the content, for caches
} Occluders;

// NULL if memory is short.
const Occluders *occluders_of_stage(Assets *assets, const Stage *stage);

// Whether a triangle has no hole at the point with these barycentric weights.
bool occluders_are_solid_at(const Occluders *occluders, const BvhRecord corners[3],
                            const double weights[3]);
