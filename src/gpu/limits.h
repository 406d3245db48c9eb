// Checks a scene against the driver's own limits, which can be lower than the program's.
#pragma once

#include "gpu/pass.h"

// Each reports what is past a limit, and returns whether all is within them.
bool limits_check_pass(const Pass *pass);
bool limits_check_sampling(const Pass *pass, const Sampling *sampling);

// For when the driver has cut a shader's loop short: gives each turn of the loop more steps. False,
// with an error reported, if that has been done so often that it cannot be the remedy.
bool limits_lengthen_turns(Pass *pass);
