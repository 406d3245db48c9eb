#include "verify/wording.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>

enum { MOST_LISTED = 4 };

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

static void describe_amount(const Check *check, Buffer *text) {
    const Difference *const difference = &check->difference;
    // From the JSON report's three places, so that a merged report says the same.
    const double mean = round(difference->mean * 1000) / 1000;
    buffer_printf(text, "up to %u of 255, mean %s%s", difference->largest,
                  format_decimal(mean, 1).text, difference->alpha_only ? ", in alpha only" : "");
}

static void append_box(Box box, Buffer *text) {
    buffer_printf(text, "%ux%u at (%u, %u)", box.width, box.height, box.x, box.y);
}

static void describe_box(const Check *check, Buffer *text) {
    append_box(check->difference.box, text);
}

static void describe_worst(const Check *check, Buffer *text) {
    const Difference *const difference = &check->difference;
    const Pixel expected = difference->worst_expected;
    const Pixel actual = difference->worst_actual;
    const bool with_alpha = expected.a != UINT8_MAX || actual.a != UINT8_MAX;
    buffer_printf(text, "(%u, %u): expected %s, actual %s", difference->worst_x,
                  difference->worst_y, format_color(expected, with_alpha).text,
                  format_color(actual, with_alpha).text);
}

static void append_unlisted(size_t count, Buffer *text) {
    if (count > MOST_LISTED) {
        buffer_printf(text, ", and %zu more", count - MOST_LISTED);
    }
}

static void describe_ignored(const Check *check, Buffer *text) {
    for (size_t i = 0; i < MIN(check->ignored_count, (size_t)MOST_LISTED); i++) {
        buffer_append_text(text, i > 0 ? ", " : "");
        append_box(check->ignored[i], text);
    }
    append_unlisted(check->ignored_count, text);
}

static void describe_owners(const Check *check, Buffer *text) {
    for (size_t i = 0; i < MIN(check->owner_count, (size_t)MOST_LISTED); i++) {
        buffer_printf(text, "%s%s (%zu)", i > 0 ? ", " : "", check->owners[i].name,
                      check->owners[i].pixels);
    }
    append_unlisted(check->owner_count, text);
}

static void list_difference(const Check *check, FactVisitor *visit, const void *context,
                            Buffer *out) {
    static const struct {
        const char *label;
        void (*describe)(const Check *check, Buffer *text);
    } facts[] = {
        {"off by", describe_amount},   {"box", describe_box},       {"worst", describe_worst},
        {"ignored", describe_ignored}, {"owners", describe_owners},
    };
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        Buffer text = {0};
        facts[i].describe(check, &text);
        if (text.length > 0) {
            visit(facts[i].label, text.data, context, out);
        }
        out->failed |= text.failed;
        buffer_release(&text);
    }
}

void check_list_facts(const Check *check, FactVisitor *visit, const void *context, Buffer *out) {
    if (check->difference.count > 0) {
        list_difference(check, visit, context, out);
    }
    for (size_t i = 0; i < check->cause_count; i++) {
        visit("cause", check->causes[i], context, out);
    }
}
