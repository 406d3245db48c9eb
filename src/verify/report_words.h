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
    char text[32];
} Word;

// #rrggbb, or #rrggbbaa.
Word color_word(Pixel color, bool with_alpha);

// A number that is not negative, to 1 to 9 places, with a decimal point in every locale.
Word decimal_word(double value, int places);

// The check's summary; failing that, its outcome's name.
const char *check_headline(const Check *check);

// Calls `take` for each thing that is known about a failure. `text` is not yet escaped.
typedef void FactTaker(const char *label, const char *text, const void *context, Buffer *out);
void check_list_facts(const Check *check, FactTaker *take, const void *context, Buffer *out);
