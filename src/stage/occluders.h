// Every surface that can cast a shadow, as the records that shaders/shadow.glsl reads.
//
// The BVH begins at `root`. Before it lie the cut-outs: where a triangle's first tag is not 0,
// it is the address of three records (u·q, v·q, q), whose tags are the address of a mask, its width
// and height, and its two wraps. A mask has a bit for each texel, set where alpha is not 0.
#pragma once

#include "geometry/bvh.h"
#include "stage/stage.h"

typedef struct {
    BvhRecords records;
    size_t root;
    Hash key; // names the content, for caches
} Occluders;

bool stage_has_shadows(const Stage *stage);

// NULL if memory is short.
const Occluders *occluders_of_stage(Assets *assets, const Stage *stage);

bool drawable_is_occluder(const Drawable *drawable);
