// What a PLY file's header says about the data after it.
#pragma once

#include "base/array.h"
#include "base/error.h"
#include "model/bytes.h"
#include "model/scan.h"

typedef enum { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } PlyEncoding;

typedef struct {
    const char *names[2];
    NumberType number;
} PlyType;

typedef enum {
    PLY_X,
    PLY_Y,
    PLY_Z,
    PLY_NX,
    PLY_NY,
    PLY_NZ,
    PLY_RED,
    PLY_GREEN,
    PLY_BLUE,
    PLY_ALPHA,
    PLY_U,
    PLY_V,
    PLY_SPLAT_COLOR,
    PLY_FIRST_END,
    PLY_SECOND_END, // of an edge
    PLY_INDICES,
    PLY_CORNER_UVS, // lists
    PLY_UNUSED,
} PlyRole;

typedef struct {
    PlyRole role;
    const PlyType *type;
    const PlyType *count_type; // NULL unless it is a list
} PlyProperty;

typedef struct {
    Span name;
    size_t count;
    ARRAY(PlyProperty) properties;
    bool has[PLY_UNUSED + 1];
} PlyElement;

typedef struct {
    PlyEncoding encoding;
    ARRAY(PlyElement) elements;
    Span texture;
} PlyHeader;

// Takes the header from the front of `file`, into a zeroed PlyHeader.
bool ply_header_read(Span *file, PlyHeader *header, Error *error);
void ply_header_release(PlyHeader *header);
