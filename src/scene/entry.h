// Recognising the kinds, keys and values that a file or the command line gives.
#pragma once

#include "scene/document.h"
#include "scene/quotes.h"

// Each reports what it does not know, with a suggestion.
bool entry_kind(Span word, Location where, SectionKind *kind, Diagnostics *diagnostics);
const Key *entry_key(SectionKind kind, Span word, Location where, Arena *arena,
                     Diagnostics *diagnostics);

// Whether this kind of section may be called `name`, which can be empty.
bool entry_name_is_allowed(SectionKind kind, Span name, Location where, Diagnostics *diagnostics);

// Gives the setting its text: trimmed, with no final comma, and out of its quotes.
bool entry_set_text(Setting *setting, Span text, Arena *arena);
