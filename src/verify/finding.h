// One check while it is being made: its result, and the pixels that explain it. The pixels are
// released once the report has its pictures, and only the Check is kept.
#pragma once

#include "image/image.h"
#include "scene/scene.h"
#include "verify/result.h"

typedef struct {
    Check check;
    Image expected; // empty if there is none
    Box region;     // the part of the picture that is checked
    uint8_t *mask;  // a byte for each pixel of the region, above 0 where it failed; or NULL
    Arena *arena;   // holds the check's text; its `failed` tells if any step ran out of memory
} Finding;

// Begins a check of the whole of `actual`. It counts as passed until a step fails it.
Finding finding_begin(CheckKind kind, const char *subject, size_t frame, const Image *actual,
                      Arena *arena);
void finding_release(Finding *finding);

// Records in the check how many pixels may differ, and which are ignored.
void finding_set_rules(Finding *finding, const Test *test);

// Compares `actual` with the expected picture by the test's rules, and explains a failure.
void finding_compare(Finding *finding, const Image *actual, const Test *test);

// The opposite: the check fails if they match.
void finding_require_difference(Finding *finding, const Image *actual, const Test *test);

// Marks the pixels in which `actual`, which has the region's size, differs from what is expected.
void finding_make_mask(Finding *finding, const Image *actual, CompareRules rules);

// Adds a sentence on why the check failed.
void finding_add_cause(Finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);

// Counts the failed pixels by the object that is drawn there. `owners` has an index into `names`
// for each pixel of the picture. Neighbours in `names` that are one pointer count as one owner.
void finding_count_owners(Finding *finding, const uint32_t *owners, const char *const *names,
                          size_t name_count);
