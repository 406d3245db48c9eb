// The wording that the log and the reports share, so that they cannot disagree.
#pragma once

#include "base/buffer.h"
#include "verify/result.h"

// By the value of each enum, with a NULL after the last. Scripts depend on these: they are the JSON
// report's values.
extern const char *const verdict_names[];
extern const char *const outcome_names[];
extern const char *const check_kind_names[];

typedef struct {
    char text[40];
} ShortText;

// #rrggbb, or #rrggbbaa.
ShortText format_color(Pixel color, bool with_alpha);

// A number that is not negative, to 1 to 9 places, with a decimal point in every locale.
ShortText format_decimal(double value, int places);

// The check's summary, or its outcome's name if it has none.
const char *check_summary(const Check *check);

// Calls `visit` for each line of detail about a failure, such as its "box" or a "cause".
// `text` is not yet escaped.
typedef void FactVisitor(const char *label, const char *text, const void *context, Buffer *out);
void check_list_facts(const Check *check, FactVisitor *visit, const void *context, Buffer *out);
