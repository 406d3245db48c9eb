// Scale drawings of the room and the beams, as SVG.
#pragma once

#include "survey/survey.h"

typedef enum { DRAWING_PLAN, DRAWING_SIDE } DrawingKind;

void drawing_write(const Survey *survey, DrawingKind kind, Buffer *out);
