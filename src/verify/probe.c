#include "verify/probe.h"

#include <assert.h>
#include <string.h>

#include "verify/wording.h"

// The difference was found in a copy of the region, so its places are moved back to the picture.
static void describe_failure(Finding *finding, const Probe *probe) {
    Difference *const difference = &finding->check.difference;
    const Box region = finding->region;
    difference->box.x += region.x;
    difference->box.y += region.y;
    difference->worst_x += region.x;
    difference->worst_y += region.y;
    const bool with_alpha = difference->worst_expected.a < 255 || difference->worst_actual.a < 255;
    finding->check.outcome = OUTCOME_DIFFERS;
    const Location where = section_where(probe->section, "color");
    finding->check.summary = arena_printf(
        finding->arena, "[%s] expects %s within %u, but (%u, %u) is %s (%s:%zu)",
        section_title(probe->section), format_color(difference->worst_expected, with_alpha).text,
        probe->tolerance, difference->worst_x, difference->worst_y,
        format_color(difference->worst_actual, with_alpha).text, where.file, where.line);
}

Finding probe_check(const Probe *probe, const Image *picture, Arena *arena) {
    Finding finding =
        finding_begin(CHECK_PROBE, section_name(probe->section), probe->frame, picture, arena);
    const double *const at = probe->at.items;
    const bool is_box = probe->at.count == 4;
    const Box region = {(uint32_t)at[0], (uint32_t)at[1], is_box ? (uint32_t)at[2] : 1,
                        is_box ? (uint32_t)at[3] : 1};
    assert(region.x + region.width <= picture->width &&
           region.y + region.height <= picture->height);
    finding.region = region;
    Image seen = {0};
    Error error;
    if (!image_allocate(&seen, region.width, region.height, &error) ||
        !image_allocate(&finding.expected, region.width, region.height, &error)) {
        arena->failed = true;
        image_release(&seen);
        return finding;
    }
    const Pixel color = pixel_from_floats(probe->color);
    for (size_t i = 0; i < image_pixel_count(&seen); i++) {
        finding.expected.pixels[i] = color;
    }
    for (size_t y = 0; y < region.height; y++) {
        memcpy(image_row(&seen, y), image_row(picture, region.y + y) + region.x,
               region.width * sizeof(Pixel));
    }
    const CompareRules rules = {.tolerance = (uint8_t)probe->tolerance};
    finding.check.difference = compare_images(&finding.expected, &seen, rules, NULL);
    if (finding.check.difference.count > 0) {
        finding_make_mask(&finding, &seen, rules);
        describe_failure(&finding, probe);
    }
    image_release(&finding.expected);
    image_release(&seen);
    return finding;
}
