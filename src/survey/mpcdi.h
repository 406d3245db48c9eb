// MPCDI 1.0 in its 2d profile: a zip of mpcdi.xml, and a warp and an alpha map for each projector.
#pragma once

#include <time.h>

#include "base/output_file.h"
#include "survey/survey.h"

// A zeroed one may be released.
typedef struct {
    const char *path;
    OutputFile *file;
    void *zip;
    struct tm made;
} Mpcdi;

bool mpcdi_begin(Mpcdi *mpcdi, const char *path, Error *error);

// For the survey's projector of that number. `warp` is a PFM of u, v and NaN, and `alpha` a grey
// PNG with the projector's gamma applied.
bool mpcdi_add(Mpcdi *mpcdi, size_t number, const Buffer *warp, const Buffer *alpha, Error *error);

// Puts the file in place. One that is released without this leaves no trace.
bool mpcdi_commit(Mpcdi *mpcdi, const Survey *survey, Error *error);
void mpcdi_release(Mpcdi *mpcdi);
