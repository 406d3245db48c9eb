// Reads a model file of any format.
#pragma once

#include "base/error.h"
#include "model/types.h"

// Whether the name's extension is that of a model.
bool model_format_is_known(const char *path);

// NULL on failure. The error gives the cause, and names a file only if it is not `path`.
Model *model_read(const char *path, ModelOptions options, Error *error);
void model_destroy(Model *model);
