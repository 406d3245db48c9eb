// Why a projector's picture lands on nothing.
#pragma once

#include "stage/stage.h"

// Warns, with the reason, of each projector that reaches nothing.
void coverage_explain(const Stage *stage, Assets *assets, Diagnostics *diagnostics);
