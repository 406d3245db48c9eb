// The scene as the sheet shows it, and the box that the sheet's pictures must hold.
#pragma once

#include "survey/survey.h"

// A copy of the scene with a camera that suits the picture, unless it has one of its own. The copy
// borrows from `scene` and from the survey's arena, and is not to be released. False if memory is
// short.
bool overview_scene(Survey *survey, const Scene *scene, bool with_beams, Scene *copy);

// Of length 1: the way that the projectors face on the whole, or the first if they face all round.
Vector overview_direction(const Survey *survey);

typedef struct {
    double low;
    double high;
} Interval;

// How far the beams reach along a direction, with or without their lenses.
Interval overview_extent(const Survey *survey, Vector direction, bool with_lenses);
