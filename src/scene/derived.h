// The defaults that depend on other keys, which the key table cannot hold.
#pragma once

#include "scene/document.h"

// `own_size` is the document's. `backdrop_size` is 0 0 if it is not known.
void derive_defaults(Scene *scene, const Entry *own_size, const uint32_t backdrop_size[2]);
