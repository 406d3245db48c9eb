// Prepares the lines of a scene file for inih, which cannot take them all as they are: it cuts long
// lines and headers, knows no quotes, and tells a row from an entry by its indentation.
#pragma once

#include "base/diagnostics.h"
#include "base/span.h"

typedef enum {
    LINE_BLANK, // or a comment
    LINE_HEADER,
    LINE_ENTRY,
    LINE_ROW, // continues the value above it
} LineKind;

// What the lines above say about the next.
typedef struct {
    bool takes_colors; // a row may begin with #ff8800
    bool in_shader;    // a key may be lights[0].color
} LineContext;

typedef struct {
    LineKind kind;
    Span text; // with no indentation and no comment; of a header, what its brackets hold

    // Text that inih would damage goes round it. Each has a NULL start unless it does.
    Span withheld_name; // of the section or the key
    Span withheld_value;
} IniLine;

// Reports a header that is not closed or not alone, which inih would pass over.
IniLine ini_line_read(Span text, LineContext context, Location where, Diagnostics *diagnostics);

// Writes a line that is not blank into inih's buffer, and notes what had to be withheld.
void ini_line_write(IniLine *line, char *buffer, size_t size);
