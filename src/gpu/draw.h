// Drawing a stage into the bound framebuffer.
#pragma once

#include "gpu/pass.h"

bool draw_pass(const Pass *pass, Error *error);
