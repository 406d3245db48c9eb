#include "verify/finding.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "image/movement.h"
#include "verify/wording.h"

Finding finding_begin(CheckKind kind, const char *subject, size_t frame, const Image *actual,
                      Arena *arena) {
    return (Finding){
        .check = {.kind = kind,
                  .outcome = OUTCOME_PASSED,
                  .subject = arena_printf(arena, "%s", subject),
                  .frame = frame,
                  .width = actual->width,
                  .height = actual->height},
        .region = {0, 0, actual->width, actual->height},
        .arena = arena,
    };
}

void finding_release(Finding *finding) {
    image_release(&finding->expected);
    free(finding->mask);
    finding->mask = NULL;
}

void finding_add_cause(Finding *finding, const char *format, ...) {
    Buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_vprintf(&text, format, values);
    va_end(values);
    const char *const sentence = arena_adopt(finding->arena, buffer_take(&text));
    Check *const check = &finding->check;
    const char **const causes =
        arena_allocate(finding->arena, check->cause_count + 1, sizeof *causes);
    if (sentence && causes) {
        for (size_t i = 0; i < check->cause_count; i++) {
            causes[i] = check->causes[i];
        }
        causes[check->cause_count++] = sentence;
        check->causes = causes;
    }
}

void finding_make_mask(Finding *finding, const Image *actual, CompareRules rules) {
    assert(actual->width == finding->region.width && actual->height == finding->region.height);
    finding->mask = memory_allocate(image_pixel_count(actual), 1);
    finding->arena->failed |= !finding->mask;
    if (finding->mask) {
        compare_images(&finding->expected, actual, rules, finding->mask);
    }
}

// Such as " 2 pixels left", or nothing.
static ShortText describe_steps(int steps, const char *forwards, const char *backwards) {
    ShortText words = {0};
    if (steps != 0) {
        (void)snprintf(words.text, sizeof words.text, " %d pixel%s %s", abs(steps),
                       PLURAL(abs(steps)), steps > 0 ? forwards : backwards);
    }
    return words;
}

// Looks for a simple account of the difference: a shift, a flip, or edges alone.
static void explain_pattern(Finding *finding, const Image *actual, CompareRules rules) {
    static const char *const flips[] = {
        [MOVEMENT_FLIPPED_LEFT_RIGHT] = "left to right",
        [MOVEMENT_FLIPPED_TOP_BOTTOM] = "top to bottom",
        [MOVEMENT_TURNED_HALF] = "both ways: turned by 180 degrees",
    };
    const Check *const check = &finding->check;
    const Movement movement =
        movement_detect(&finding->expected, actual, rules, &check->difference);
    if (movement.kind == MOVEMENT_SHIFTED) {
        finding_add_cause(finding, "the picture is shifted%s%s%s",
                          describe_steps(movement.right, "right", "left").text,
                          movement.right != 0 && movement.down != 0 ? " and" : "",
                          describe_steps(movement.down, "down", "up").text);
    } else if (movement.kind != MOVEMENT_NONE) {
        finding_add_cause(finding, "the picture is flipped %s", flips[movement.kind]);
    }
    const size_t others = check->difference.count - check->difference.edge_count;
    if (others <= check->allowed) {
        finding_add_cause(finding,
                          "only edges differ; 'edges = loose' in [test] would forgive them");
    } else if (others * 10 <= check->difference.count) {
        finding_add_cause(finding, "all but %zu of the pixels that differ are on edges", others);
    }
}

// A test.ini may serve pictures of many sizes, so its boxes are cut to this one.
static void list_ignored(Finding *finding, List rows) {
    Check *const check = &finding->check;
    Box *const boxes = arena_allocate(finding->arena, rows.count / 4, sizeof *boxes);
    check->ignored = boxes;
    for (size_t i = 0; boxes && i + 4 <= rows.count; i += 4) {
        const double *const row = rows.items + i;
        const double width = MIN(row[2], check->width - row[0]);
        const double height = MIN(row[3], check->height - row[1]);
        if (width > 0 && height > 0) {
            boxes[check->ignored_count++] =
                (Box){(uint32_t)row[0], (uint32_t)row[1], (uint32_t)width, (uint32_t)height};
        }
    }
}

void finding_set_rules(Finding *finding, const Test *test) {
    const double pixels = (double)finding->check.width * finding->check.height;
    const Share outliers = test->outliers;
    // The small term keeps 0.3% of 1000 from rounding down to 2.
    finding->check.allowed =
        (size_t)(outliers.is_percent ? outliers.amount * pixels / 100 + 1e-6 : outliers.amount);
    if (test->ignore.count > 0) {
        list_ignored(finding, test->ignore);
    }
}

static CompareRules rules_of(const Check *check, const Test *test) {
    return (CompareRules){.tolerance = (uint8_t)test->tolerance,
                          .loose_edges = test->edges == EDGES_LOOSE,
                          .ignored = check->ignored,
                          .ignored_count = check->ignored_count};
}

static bool sizes_match(const Finding *finding, const Image *actual) {
    return finding->expected.width == actual->width && finding->expected.height == actual->height;
}

static bool pixels_match(Finding *finding, const Image *actual, const Test *test) {
    Check *const check = &finding->check;
    finding_set_rules(finding, test);
    check->difference = compare_images(&finding->expected, actual, rules_of(check, test), NULL);
    return check->difference.count <= check->allowed;
}

static const char *describe_difference(const Check *check, uint32_t tolerance, Arena *arena) {
    const size_t count = check->difference.count;
    ShortText allowed = {"none are"};
    if (check->allowed > 0) {
        (void)snprintf(allowed.text, sizeof allowed.text, "at most %zu %s", check->allowed,
                       check->allowed == 1 ? "is" : "are");
    }
    return arena_printf(arena, "%zu pixel%s (%.3g%%) differ%s from %s by more than %u; %s allowed",
                        count, PLURAL(count),
                        100.0 * (double)count / ((double)check->width * check->height),
                        count == 1 ? "s" : "", check->subject, tolerance, allowed.text);
}

void finding_compare(Finding *finding, const Image *actual, const Test *test) {
    Check *const check = &finding->check;
    if (!sizes_match(finding, actual)) {
        check->outcome = OUTCOME_WRONG_SIZE;
        check->summary = arena_printf(finding->arena, "the size is %ux%u, but %s is %ux%u",
                                      actual->width, actual->height, check->subject,
                                      finding->expected.width, finding->expected.height);
    } else if (!pixels_match(finding, actual, test)) {
        check->outcome = OUTCOME_DIFFERS;
        check->summary = describe_difference(check, test->tolerance, finding->arena);
        finding_make_mask(finding, actual, rules_of(check, test));
        explain_pattern(finding, actual, rules_of(check, test));
    }
}

void finding_require_difference(Finding *finding, const Image *actual, const Test *test) {
    if (sizes_match(finding, actual) && pixels_match(finding, actual, test)) {
        finding->check.outcome = OUTCOME_SAME;
        finding->check.summary = arena_printf(
            finding->arena, "it must differ from %s, but renders the same", finding->check.subject);
    }
}

static int by_falling_pixel_count(const void *a, const void *b) {
    const PixelOwner *const first = a;
    const PixelOwner *const second = b;
    if (first->pixels != second->pixels) {
        return first->pixels > second->pixels ? -1 : 1;
    }
    return strcmp(first->name, second->name);
}

void finding_count_owners(Finding *finding, const uint32_t *owners, const char *const *names,
                          size_t name_count) {
    assert(finding->mask && name_count > 0);
    PixelOwner *const list = calloc(name_count, sizeof *list);
    if (!list) {
        finding->arena->failed = true;
        return;
    }
    const Box region = finding->region;
    for (size_t y = 0; y < region.height; y++) {
        const uint32_t *const row = owners + (region.y + y) * finding->check.width + region.x;
        for (size_t x = 0; x < region.width; x++) {
            assert(row[x] < name_count);
            list[row[x]].pixels += finding->mask[y * region.width + x] > 0;
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < name_count; i++) {
        if (i + 1 < name_count && names[i + 1] == names[i]) {
            list[i + 1].pixels += list[i].pixels;
        } else if (list[i].pixels > 0) {
            list[count++] =
                (PixelOwner){arena_printf(finding->arena, "%s", names[i]), list[i].pixels};
        }
    }
    if (!finding->arena->failed) {
        qsort(list, count, sizeof *list, by_falling_pixel_count);
        finding->check.owners = arena_copy(finding->arena, list, count, sizeof *list);
        finding->check.owner_count = finding->check.owners ? count : 0;
    }
    free(list);
}
