// Warnings about a stage that can be drawn, but will not look as its author meant.
#pragma once

#include "stage/coverage.h"
#include "stage/depth_precision.h"
#include "stage/visibility.h"

// `picture` is the stage as drawn in colour, or NULL.
static inline void stage_explain(const Stage *stage, Assets *assets, const Image *picture,
                                 Diagnostics *diagnostics) {
    visibility_explain(stage, picture, diagnostics);
    coverage_explain(stage, assets, diagnostics);
    depth_precision_explain(stage, assets, diagnostics);
}
