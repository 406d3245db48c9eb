// The plan as one HTML page that holds its own pictures.
#pragma once

#include "survey/survey.h"

void sheet_write(const Survey *survey, Buffer *out);

// Appends a PNG of the picture, halved until it suits the page. Takes the picture over.
bool sheet_encode_preview(Image *picture, Buffer *out, Error *error);
