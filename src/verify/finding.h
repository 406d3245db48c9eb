// One check while it is being made: its result, and the pixels that explain it.
#pragma once

#include "image/image.h"
#include "scene/scene.h"
#include "verify/result.h"

enum { MAX_CAUSES = 6 };

// Text goes into `arena`, whose `failed` tells if memory ran short at any step.
typedef struct {
    Check check;
    Image expected; // empty if there is none
    uint8_t *mask;  // of `region`: see compare_images(). NULL unless the check failed on pixels
    Box region;
    const char **causes;
    Arena *arena;
} Finding;

// A check that has passed so far.
Finding finding_begin(CheckKind kind, const char *subject, size_t frame, const Image *actual,
                      Arena *arena);
void finding_release(Finding *finding);

// Notes in the check how many pixels may differ, and which are ignored.
void finding_set_rules(Finding *finding, const Test *test);

// Holds `actual` against the finding's expected picture, by the test's rules.
void finding_compare(Finding *finding, const Image *actual, const Test *test);

// The opposite: it fails if they are the same.
void finding_contrast(Finding *finding, const Image *actual, const Test *test);

// Notes what the failed pixels of `actual`, which covers the region, look like.
void finding_keep_mask(Finding *finding, const Image *actual, CompareRules rules);

// A pale copy of the expected picture, with the pixels that failed in red and orange, and those
// that were ignored in blue stripes.
bool finding_draw_difference(const Finding *finding, Image *picture, Error *error);

// Takes NULL as a failed allocation.
void finding_add_cause(Finding *finding, const char *sentence);

// Counts the mask's pixels by what is drawn there. `owners` has an index into `names` for each
// pixel of the picture, and equal names are the same pointer and stand together.
void finding_attribute(Finding *finding, const uint32_t *owners, const char *const *names,
                       size_t name_count);
