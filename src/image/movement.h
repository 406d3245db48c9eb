// Detects that a picture is the expected one shifted, flipped or turned by 180 degrees.
#pragma once

#include "image/compare.h"

typedef enum {
    MOVEMENT_NONE,
    MOVEMENT_SHIFTED,
    MOVEMENT_FLIPPED_LEFT_RIGHT,
    MOVEMENT_FLIPPED_TOP_BOTTOM,
    MOVEMENT_TURNED_HALF,
} MovementKind;

typedef struct {
    MovementKind kind;
    int right; // of a shift: where the actual picture lies, in pixels from the expected one
    int down;
} Movement;

// The movement that accounts for nearly all of `difference`, if there is one.
Movement movement_detect(const Image *expected, const Image *actual, CompareRules rules,
                         const Difference *difference);
