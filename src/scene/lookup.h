// Looks up the section kinds and keys that a file or the command line names.
#pragma once

#include "scene/document.h"
#include "scene/quotes.h"

// Each reports what it does not know, with a suggestion.
bool lookup_section_kind(Span word, Location where, SectionKind *kind, Diagnostics *diagnostics);
const Key *lookup_key(SectionKind kind, Span word, Location where, Arena *arena,
                      Diagnostics *diagnostics);

// The GLSL variable that a key of TYPE_INPUT sets.
const char *shader_input_name(const Key *key);

// Whether this kind of section may be called `name`, which can be empty.
bool section_name_is_allowed(SectionKind kind, Span name, Location where, Diagnostics *diagnostics);

// Gives the entry its text: trimmed, with no final comma, and out of its quotes.
bool entry_set_text(Entry *entry, Span text, Arena *arena);
