// MPCDI 1.0 in its 2d profile: a zip of mpcdi.xml, and a warp and an alpha map for each projector.
#pragma once

#include "survey/survey.h"

typedef struct Mpcdi Mpcdi;

Mpcdi *mpcdi_create(Error *error);
void mpcdi_destroy(Mpcdi *mpcdi);

// `warp` is a PFM of u, v and NaN, and `alpha` a grey PNG with the projector's gamma applied.
bool mpcdi_add(Mpcdi *mpcdi, const ProjectorSurvey *surveyed, const Buffer *warp,
               const Buffer *alpha, Error *error);

// Appends the whole file. Nothing can be added afterwards.
bool mpcdi_finish(Mpcdi *mpcdi, Buffer *out, Error *error);
