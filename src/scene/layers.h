// A scene file, what it includes and what the command line overrides, as one document.
#pragma once

#include "scene/document.h"
#include "scene/request.h"

// False if there is no document worth compiling.
bool layers_read(const SceneRequest *request, Document *document, Diagnostics *diagnostics);

// The same for files that hold a [test] alone, each of which overrides those before it.
bool layers_read_tests(const char *const *paths, size_t count, const SceneRequest *options,
                       Document *document, Diagnostics *diagnostics);
