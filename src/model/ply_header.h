// What a PLY file's header says about the data after it.
#pragma once

#include "model/bytes.h"
#include "model/import.h"
#include "model/scan.h"

// What a property means: first single numbers, then lists.
typedef enum {
    PLY_POSITION,
    PLY_NORMAL = PLY_POSITION + 3,
    PLY_COLOR = PLY_NORMAL + 3,
    PLY_UV = PLY_COLOR + 4,
    PLY_EDGE_ENDS = PLY_UV + 2,
    PLY_SPLAT_COLOR = PLY_EDGE_ENDS + 2,
    PLY_INDICES,
    PLY_CORNER_UVS,
    PLY_UNUSED,
} PlyRole;

typedef struct {
    PlyRole role;
    NumberType type;
    NumberType count_type; // of size 0 unless it is a list
} PlyProperty;

typedef struct {
    Span name;
    size_t count;
    ARRAY(PlyProperty) properties;
    bool has[PLY_UNUSED + 1];
} PlyElement;

typedef struct {
    enum PlyEncoding { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } encoding;
    ARRAY(PlyElement) elements;
    const char *texture; // NULL if there is none
} PlyHeader;

// Takes the header from the front of `file`.
PlyHeader ply_header_read(Import *import, Span *file);
