// The plan as one HTML page that holds its own pictures.
#pragma once

#include "survey/survey.h"

void sheet_write(const Survey *survey, Buffer *out);

// A PNG in base64, halved until it suits the page. Takes the picture over. NULL on failure.
const char *sheet_encode_preview(Image *picture, Arena *arena, Error *error);
