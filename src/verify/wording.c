#include "verify/wording.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>

enum { MOST_LISTED = 4 };
enum { FACT_AMOUNT, FACT_BOX, FACT_WORST, FACT_IGNORED, FACT_OWNERS, FACT_COUNT };

const char *const verdict_names[] = {
    [VERDICT_PASSED] = "passed",
    [VERDICT_UPDATED] = "updated",
    [VERDICT_FAILED] = "failed",
    [VERDICT_ERROR] = "error",
    NULL,
};

const char *const outcome_names[] = {
    [OUTCOME_PASSED] = "passed",
    [OUTCOME_UPDATED] = "updated",
    [OUTCOME_DIFFERS] = "differs",
    [OUTCOME_WRONG_SIZE] = "wrong_size",
    [OUTCOME_MISSING] = "missing",
    [OUTCOME_UNREADABLE] = "unreadable",
    [OUTCOME_SAME] = "same",
    [OUTCOME_NO_PICTURE] = "no_picture",
    NULL,
};

const char *const check_kind_names[] = {
    [CHECK_GOLDEN] = "golden",
    [CHECK_PROBE] = "probe",
    [CHECK_SAME_AS] = "same_as",
    [CHECK_DIFFERS_FROM] = "differs_from",
    NULL,
};

ShortText format_color(Pixel color, bool with_alpha) {
    ShortText result;
    (void)snprintf(result.text, sizeof result.text, "#%02x%02x%02x%02x", color.r, color.g, color.b,
                   color.a);
    if (!with_alpha) {
        result.text[sizeof "#rrggbb" - 1] = '\0';
    }
    return result;
}

ShortText format_decimal(double value, int places) {
    assert(places >= 1 && places <= 9);
    const long long unit = llround(pow(10, places));
    const long long units = isfinite(value) && value > 0 ? llround(value * (double)unit) : 0;
    ShortText result;
    (void)snprintf(result.text, sizeof result.text, "%lld.%0*lld", units / unit, places,
                   units % unit);
    return result;
}

const char *check_summary(const Check *check) {
    return check->summary ? check->summary : outcome_names[check->outcome];
}

static void append_box(Box box, Buffer *text) {
    buffer_printf(text, "%ux%u at (%u, %u)", box.width, box.height, box.x, box.y);
}

static void append_unlisted(size_t count, Buffer *text) {
    if (count > MOST_LISTED) {
        buffer_printf(text, ", and %zu more", count - MOST_LISTED);
    }
}

static void describe_difference(const Check *check, Buffer facts[FACT_COUNT]) {
    const Difference *const difference = &check->difference;
    // From the JSON report's three places, so that a merged report says the same.
    const double mean = round(difference->mean * 1000) / 1000;
    buffer_printf(&facts[FACT_AMOUNT], "up to %u of 255, mean %s%s", difference->largest,
                  format_decimal(mean, 1).text, difference->alpha_only ? ", in alpha only" : "");
    append_box(difference->box, &facts[FACT_BOX]);

    const Pixel expected = difference->worst_expected;
    const Pixel actual = difference->worst_actual;
    const bool with_alpha = expected.a != UINT8_MAX || actual.a != UINT8_MAX;
    buffer_printf(&facts[FACT_WORST], "(%u, %u): expected %s, actual %s", difference->worst_x,
                  difference->worst_y, format_color(expected, with_alpha).text,
                  format_color(actual, with_alpha).text);

    for (size_t i = 0; i < MIN(check->ignored_count, (size_t)MOST_LISTED); i++) {
        buffer_append_text(&facts[FACT_IGNORED], i > 0 ? ", " : "");
        append_box(check->ignored[i], &facts[FACT_IGNORED]);
    }
    append_unlisted(check->ignored_count, &facts[FACT_IGNORED]);

    for (size_t i = 0; i < MIN(check->owner_count, (size_t)MOST_LISTED); i++) {
        buffer_printf(&facts[FACT_OWNERS], "%s%s (%zu)", i > 0 ? ", " : "", check->owners[i].name,
                      check->owners[i].pixels);
    }
    append_unlisted(check->owner_count, &facts[FACT_OWNERS]);
}

void check_list_facts(const Check *check, FactVisitor *visit, const void *context, Buffer *out) {
    static const char *const labels[FACT_COUNT] = {"off by", "box", "worst", "ignored", "owners"};
    Buffer facts[FACT_COUNT] = {0};
    if (check->difference.count > 0) {
        describe_difference(check, facts);
    }
    for (size_t i = 0; i < FACT_COUNT; i++) {
        if (facts[i].length > 0) {
            visit(labels[i], facts[i].data, context, out);
        }
        out->failed |= facts[i].failed;
        buffer_release(&facts[i]);
    }
    for (size_t i = 0; i < check->cause_count; i++) {
        visit("cause", check->causes[i], context, out);
    }
}
