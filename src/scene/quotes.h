// Quotation marks, plain and typographic.
#pragma once

#include "base/span.h"

// The length in bytes of the mark at `text`; 0 if there is none.
size_t quote_length(const char *text);

// If `span` begins with a quotation that also ends in it: what is inside, and what follows.
bool span_take_quoted(Span *span, Span *inside);

// Drops quotation marks that enclose the whole.
bool span_unquote(Span *span);

// Cuts the next item off a list: a quotation, or what stands before a comma or the row's end.
// With `nests`, a comma inside round brackets is part of the item.
Span span_take_item(Span *rest, bool nests, bool *quoted);
