#include "verify/finding.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "image/movement.h"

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

void finding_add_cause(Finding *finding, const char *sentence) {
    if (!finding->causes) {
        finding->causes = arena_allocate(finding->arena, MAX_CAUSES, sizeof *finding->causes);
        finding->check.causes = finding->causes;
    }
    assert(finding->check.cause_count < MAX_CAUSES);
    if (sentence && finding->causes) {
        finding->causes[finding->check.cause_count++] = sentence;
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

static const char *describe_shift(Arena *arena, Movement movement) {
    Buffer text = {0};
    buffer_append_text(&text, "the picture is shifted");
    if (movement.right != 0) {
        buffer_printf(&text, " %d pixel%s %s", abs(movement.right), PLURAL(abs(movement.right)),
                      movement.right > 0 ? "right" : "left");
    }
    if (movement.down != 0) {
        buffer_printf(&text, "%s %d pixel%s %s", movement.right != 0 ? " and" : "",
                      abs(movement.down), PLURAL(abs(movement.down)),
                      movement.down > 0 ? "down" : "up");
    }
    return arena_adopt(arena, buffer_take(&text));
}

// Looks for a simple account of the difference: a shift, a flip, or edges alone.
static void explain_pattern(Finding *finding, const Image *actual, CompareRules rules) {
    static const char *const flips[] = {
        [MOVEMENT_FLIPPED_LEFT_RIGHT] = "the picture is flipped left to right",
        [MOVEMENT_FLIPPED_TOP_BOTTOM] = "the picture is flipped top to bottom",
        [MOVEMENT_TURNED_HALF] = "the picture is flipped both ways: turned by 180 degrees",
    };
    const Check *const check = &finding->check;
    const Movement movement =
        movement_detect(&finding->expected, actual, rules, &check->difference);
    if (movement.kind == MOVEMENT_SHIFTED) {
        finding_add_cause(finding, describe_shift(finding->arena, movement));
    } else if (movement.kind != MOVEMENT_NONE) {
        finding_add_cause(finding, flips[movement.kind]);
    }
    const size_t others = check->difference.count - check->difference.edge_count;
    if (others <= check->allowed) {
        finding_add_cause(finding,
                          "only edges differ; 'edges = loose' in [test] would forgive them");
    } else if (others * 10 <= check->difference.count) {
        finding_add_cause(
            finding, arena_printf(finding->arena,
                                  "all but %zu of the pixels that differ are on edges", others));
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
    Buffer text = {0};
    buffer_printf(&text, "%zu pixel%s (%.3g%%) differ%s from %s by more than %u; ", count,
                  PLURAL(count), 100.0 * (double)count / ((double)check->width * check->height),
                  count == 1 ? "s" : "", check->subject, tolerance);
    if (check->allowed == 0) {
        buffer_append_text(&text, "none are allowed");
    } else {
        buffer_printf(&text, "at most %zu %s allowed", check->allowed,
                      check->allowed == 1 ? "is" : "are");
    }
    return arena_adopt(arena, buffer_take(&text));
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

static void draw_stripes(Image *picture, Box box) {
    static const Pixel blues[] = {{0x79, 0xae, 0xff, 0xff}, {0xd2, 0xe4, 0xff, 0xff}};
    assert(box.x + box.width <= picture->width && box.y + box.height <= picture->height);
    for (size_t y = box.y; y < box.y + box.height; y++) {
        for (size_t x = box.x; x < box.x + box.width; x++) {
            image_row(picture, y)[x] = blues[(x + y) / 8 % 2];
        }
    }
}

bool finding_draw_difference(const Finding *finding, Image *picture, Error *error) {
    assert(finding->expected.pixels && finding->check.outcome != OUTCOME_WRONG_SIZE);
    uint8_t *const blank = finding->mask ? NULL : calloc(image_pixel_count(&finding->expected), 1);
    const bool drawn =
        (finding->mask || blank || FAIL_OUT_OF_MEMORY(error)) &&
        compare_draw_difference(&finding->expected, blank ? blank : finding->mask, picture, error);
    for (size_t i = 0; drawn && i < finding->check.ignored_count; i++) {
        draw_stripes(picture, finding->check.ignored[i]);
    }
    free(blank);
    return drawn;
}

static int by_falling_pixel_count(const void *a, const void *b) {
    const PixelOwner *const first = a;
    const PixelOwner *const second = b;
    if (first->pixels != second->pixels) {
        return first->pixels > second->pixels ? -1 : 1;
    }
    return strcmp(first->name, second->name);
}

static void list_owners(Finding *finding, const size_t *counts, const char *const *names,
                        size_t name_count) {
    ARRAY(PixelOwner) owners = {0};
    const char *last = NULL;
    for (size_t i = 0; i < name_count && !finding->arena->failed; i++) {
        if (counts[i] > 0 && names[i] == last && owners.count > 0) {
            owners.items[owners.count - 1].pixels += counts[i];
        } else if (counts[i] > 0) {
            last = names[i];
            const PixelOwner owner = {arena_printf(finding->arena, "%s", last), counts[i]};
            finding->arena->failed |= !ARRAY_PUSH(&owners, owner);
        }
    }
    if (!finding->arena->failed) {
        ARRAY_SORT(&owners, by_falling_pixel_count);
        finding->check.owners =
            arena_copy(finding->arena, owners.items, owners.count, sizeof(PixelOwner));
        finding->check.owner_count = finding->check.owners ? owners.count : 0;
    }
    free(owners.items);
}

void finding_count_owners(Finding *finding, const uint32_t *owners, const char *const *names,
                          size_t name_count) {
    assert(finding->mask && name_count > 0);
    size_t *const counts = calloc(name_count, sizeof *counts);
    if (!counts) {
        finding->arena->failed = true;
        return;
    }
    const Box region = finding->region;
    for (size_t y = 0; y < region.height; y++) {
        const uint32_t *const row = owners + (region.y + y) * finding->check.width + region.x;
        for (size_t x = 0; x < region.width; x++) {
            assert(row[x] < name_count);
            counts[row[x]] += finding->mask[y * region.width + x] > 0;
        }
    }
    list_owners(finding, counts, names, name_count);
    free(counts);
}
