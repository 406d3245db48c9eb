#include "scene/ini_line.h"

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "scene/color.h"
#include "scene/quotes.h"

// The most that inih keeps of a header or a key.
enum { INIH_NAME_LENGTH = 49 };

static bool starts_comment(const char *at, const char *end) {
    return *at == ';' || (*at == '#' && (at + 1 == end || space_length(at + 1) > 0));
}

static Span without_comment(Span text) {
    bool after_space = false;
    bool word_may_start = true;
    bool quotes_may_close = true;
    for (Span rest = text; rest.start < rest.end;) {
        Span inside;
        if (after_space && starts_comment(rest.start, rest.end)) {
            return span_trim((Span){text.start, rest.start});
        }
        if (word_may_start && quotes_may_close && quote_length(rest.start) > 0) {
            quotes_may_close = span_take_quoted(&rest, &inside);
            after_space = word_may_start = false;
            continue;
        }
        const size_t space = space_length(rest.start);
        after_space = space > 0;
        word_may_start = after_space || *rest.start == ',';
        rest.start += MAX(space, 1);
    }
    return span_trim(text);
}

// A name may hold brackets, and so may a comment that follows the header with no space.
static const char *closing_bracket(Span line) {
    const char *const comment = memmem(line.start, span_length(line), "];", 2);
    return comment ? comment : memrchr(line.start, ']', span_length(line));
}

static Span header_text(Span line, Location where, Diagnostics *diagnostics) {
    const char *const bracket = closing_bracket(line);
    const Span after = span_trim((Span){bracket ? bracket + 1 : line.end, line.end});
    if (!bracket) {
        diagnostics_error(diagnostics, where, "the header '%.*s' has no closing ]",
                          SPAN_SHOWN(line));
    } else if (span_length(after) > 0 && !starts_comment(after.start, after.end)) {
        diagnostics_error(diagnostics, where,
                          "'%.*s' follows the header; a key needs a line of its own",
                          SPAN_SHOWN(after));
    }
    return span_trim((Span){line.start + 1, bracket ? bracket : line.end});
}

static bool is_comment(Span line, LineContext context) {
    if (*line.start != '#') {
        return *line.start == ';';
    }
    return !context.takes_colors || !color_row_is_plausible(without_comment(line));
}

// The = or : after the line's first word, which makes the line an entry; or NULL.
static const char *find_separator(Span line, LineContext context) {
    const char *const marks = context.in_shader ? "_-.[]" : "_-";
    const char *at = line.start;
    while (at < line.end && (isalnum((unsigned char)*at) || strchr(marks, *at) ||
                             ((unsigned char)*at >= 0x80 && space_length(at) == 0))) {
        at++;
    }
    const Span rest = span_trim((Span){at, line.end});
    const bool found = at > line.start && !span_is_empty(rest) && strchr("=:", *rest.start);
    return found ? rest.start : NULL;
}

IniLine ini_line_read(Span text, LineContext context, Location where, Diagnostics *diagnostics) {
    const Span line = span_trim(text);
    if (span_is_empty(line) || is_comment(line, context)) {
        return (IniLine){LINE_BLANK};
    }
    if (strncmp(line.start, "//", 2) == 0) {
        diagnostics_error(diagnostics, where, "a comment begins with ; or #, not with //");
        return (IniLine){LINE_BLANK};
    }
    if (*line.start == '[') {
        return (IniLine){LINE_HEADER, header_text(without_comment(line), where, diagnostics)};
    }
    const char *const separator = find_separator(line, context);
    if (!separator) {
        return (IniLine){LINE_ROW, without_comment(line)};
    }
    const Span value = without_comment((Span){separator + 1, line.end});
    return (IniLine){LINE_ENTRY, {line.start, span_is_empty(value) ? separator + 1 : value.end}};
}

// Returns `text`, or withholds it and returns a stand-in if it is too long or holds one of `marks`.
static Span pass(Span text, size_t room, const char *marks, Span *withheld) {
    bool is_safe = span_length(text) <= room;
    for (const char *mark = marks; *mark && is_safe; mark++) {
        is_safe = !memchr(text.start, *mark, span_length(text));
    }
    if (is_safe) {
        return text;
    }
    *withheld = text;
    return span_of("...");
}

void ini_line_write(IniLine *line, char *buffer, size_t size) {
    assert(line->kind != LINE_BLANK && size > 2 * (size_t)INIH_NAME_LENGTH);
    const Span text = line->text;
    const size_t room = size - INIH_NAME_LENGTH - sizeof "=\r\n";
    if (line->kind == LINE_HEADER) {
        const Span name = pass(text, INIH_NAME_LENGTH, "];", &line->withheld_name);
        (void)snprintf(buffer, size, "[%.*s]\n", (int)span_length(name), name.start);
    } else if (line->kind == LINE_ENTRY) {
        const char *const separator = strpbrk(text.start, "=:");
        const Span key =
            pass((Span){text.start, separator}, INIH_NAME_LENGTH, "", &line->withheld_name);
        const Span value = pass((Span){separator + 1, text.end}, room, ";", &line->withheld_value);
        (void)snprintf(buffer, size, "%.*s%c%.*s\n", (int)span_length(key), key.start, *separator,
                       (int)span_length(value), value.start);
    } else {
        const Span row = pass(text, room, ";#", &line->withheld_value);
        (void)snprintf(buffer, size, " %.*s\n", (int)span_length(row), row.start);
    }
}
