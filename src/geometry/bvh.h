// A bounding volume hierarchy over triangles, laid out for a shader to walk with no stack.
//
// A box is two records: its low corner with the address that follows its contents, and its high
// corner with the number of triangles that follow at once (0 if boxes do). A triangle is its three
// corners. A ray that misses a box jumps past it; any other just reads on.
#pragma once

#include <stdint.h>

#include "base/array.h"

typedef struct {
    float xyz[3];
    uint32_t tag;
} BvhRecord;

typedef ARRAY(BvhRecord) BvhRecords;

typedef struct {
    float xyz[3];
} BvhPoint;

typedef struct {
    uint32_t corners[3]; // indices of points, which must be finite
    uint32_t tags[3];    // the caller's own, for the three records
} BvhTriangle;

// Appends the tree. False if memory is short or its addresses would not fit.
bool bvh_build(const BvhPoint *points, const BvhTriangle *triangles, size_t count,
               BvhRecords *records);
