// Which shape, projection or kind of texture a section is, and so which keys it takes.
#pragma once

#include "scene/document.h"

// Sets the section's subtype and gives each entry its row of the table. Entries that a higher
// layer has displaced are dropped, and so, with an error, are those that do not belong.
void subtype_resolve(const Document *document, Section *section, Diagnostics *diagnostics);
