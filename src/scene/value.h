// An entry's text to its Value, for every type but those that name another section.
#pragma once

#include "scene/tokens.h"

// What other keys of the section say about a list.
typedef struct {
    size_t group;       // numbers in a vertex
    size_t color_count; // of a list of colours; 0 for any
} ListShape;

bool value_read(Entry *entry, ListShape shape, Arena *arena, Diagnostics *diagnostics);

// Whether the text is the one word that the key takes in place of a list or a name.
bool value_is_keys_word(const Entry *entry);

// Moves the numbers into the arena. NULL if memory is short.
const double *numbers_keep(Numbers *numbers, Arena *arena);

// Holds numbers of this entry, as they are at some frame, against its key's range.
bool value_check_range(const Entry *entry, const double *numbers, size_t count,
                       Diagnostics *diagnostics);
