// inih cuts long lines and names, and has its own rules for indentation and comments. So it pulls
// its lines from a reader here, which settles headers, comments and continuation rows, and hands
// over the head of each key line. The handler then finds the whole value in their shared state.
#include "scene/ini_reader.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <ini.h>

#include "scene/color.h"
#include "scene/entry.h"

typedef struct {
    const char *next; // the first line not yet read; NULL at the end
    bool gave_up;
    Location where;
    const char *origin;
    Document *document;
    Diagnostics *diagnostics;

    bool seen_header;
    bool knows_kind;
    SectionKind kind;
    Section *section; // NULL under a header that was refused

    Span head_value; // what follows the separator in the line that inih has
    bool seen_key;
    Setting open; // its value may go on; its key is NULL if there is none to keep
    Buffer value;
    size_t value_line;
} Reader;

static void give_up(Reader *reader) {
    reader->next = NULL;
    reader->gave_up = true;
}

static void close_setting(Reader *reader) {
    if (reader->open.key && reader->section &&
        (reader->value.failed ||
         !entry_set_text(&reader->open, span_of(buffer_text(&reader->value)),
                         reader->document->arena) ||
         !section_set(reader->section, reader->open))) {
        diagnostics_out_of_memory(reader->diagnostics);
    }
    reader->open = (Setting){0};
    buffer_release(&reader->value);
}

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

static void open_section(Reader *reader, Span name) {
    const char *const copy = arena_text(reader->document->arena, name.start, span_length(name));
    const Section *const first = copy ? document_find(reader->document, reader->kind, copy) : NULL;
    if (first) {
        diagnostics_error(
            reader->diagnostics, reader->where, "[%s] is given twice; the first is on line %zu%s",
            first->title, first->where.line,
            section_kind_is_named(reader->kind) ? ", so give this one another name" : "");
        return;
    }
    reader->section =
        copy ? document_add(reader->document, reader->kind, copy, reader->where) : NULL;
    if (!reader->section) {
        diagnostics_out_of_memory(reader->diagnostics);
    }
    // A file can hold millions of objects, which would take gigabytes to read to their end.
    if (!reader->section ||
        (reader->kind == SECTION_OBJECT &&
         !document_is_within_limit(reader->document, SECTION_OBJECT, reader->diagnostics))) {
        give_up(reader);
    }
}

// A name may hold brackets, and so may a comment that follows the header with no space.
static const char *closing_bracket(Span line) {
    const char *const comment = memmem(line.start, span_length(line), "];", 2);
    return comment ? comment : memrchr(line.start, ']', span_length(line));
}

static void read_header(Reader *reader, Span line) {
    close_setting(reader);
    reader->seen_header = true;
    reader->seen_key = false;
    reader->section = NULL;
    line = without_comment(line);
    const char *const bracket = closing_bracket(line);
    const Span after = span_trim((Span){bracket ? bracket + 1 : line.end, line.end});
    if (!bracket) {
        diagnostics_error(reader->diagnostics, reader->where, "the header '%.*s' has no closing ]",
                          SPAN_SHOWN(line));
    } else if (span_length(after) > 0 && !starts_comment(after.start, after.end)) {
        diagnostics_error(reader->diagnostics, reader->where,
                          "'%.*s' follows the header; a key needs a line of its own",
                          SPAN_SHOWN(after));
    }
    Span name = span_trim((Span){line.start + 1, bracket ? bracket : line.end});
    const Span kind = span_take_word(&name);
    span_unquote(&name);
    reader->knows_kind = entry_kind(kind, reader->where, &reader->kind, reader->diagnostics);
    if (reader->knows_kind &&
        entry_name_is_allowed(reader->kind, name, reader->where, reader->diagnostics)) {
        open_section(reader, name);
    }
}

// The key that `point size = 3` means, or NULL.
static const Key *key_spelt_with_space(const Reader *reader, Span line) {
    const Span first = span_take_word(&line);
    char joined[32];
    (void)snprintf(joined, sizeof joined, "%.*s_%.*s", SPAN_SHOWN(first), SPAN_SHOWN(line));
    const Span word = {joined, joined + strcspn(joined, " \t=:")};
    return reader->knows_kind ? key_find_as_written(reader->kind, word) : NULL;
}

static void report_stray_line(Reader *reader, Span line) {
    const Key *const meant = key_spelt_with_space(reader, line);
    if (meant) {
        diagnostics_error(reader->diagnostics, reader->where,
                          "expected 'key = value', not '%.*s'; a key is one word, such as '%s'",
                          SPAN_SHOWN(line), meant->name);
    } else if (reader->seen_header) {
        diagnostics_error(reader->diagnostics, reader->where, "expected 'key = value', not '%.*s'",
                          SPAN_SHOWN(line));
    } else {
        diagnostics_error(reader->diagnostics, reader->where,
                          "this is not a scene file: expected a header such as [object box], not "
                          "'%.*s'",
                          MIN(span_shown_length(line), 40), line.start);
        give_up(reader);
    }
}

// `point size = 3` and `radius 2` would otherwise be reported as faults of the value above.
static bool is_misspelt_key_line(const Reader *reader, Span line) {
    if (!reader->open.key || !isalpha((unsigned char)*line.start) || reader->value.length == 0 ||
        reader->open.key->type == TYPE_OBJECTS || reader->open.key->type == TYPE_TEXTS) {
        return false;
    }
    const bool assigns = memchr(line.start, '=', span_length(line)) != NULL;
    return assigns || key_find_as_written(reader->kind, span_take_word(&line));
}

static void continue_value(Reader *reader, Span line) {
    line = without_comment(line);
    if (!reader->seen_key || is_misspelt_key_line(reader, line)) {
        report_stray_line(reader, line);
        return;
    }
    for (; reader->value_line < reader->where.line; reader->value_line++) {
        buffer_append_text(&reader->value, "\n");
    }
    buffer_append(&reader->value, line.start, span_length(line));
}

static bool is_comment(const Reader *reader, Span line) {
    if (*line.start != '#') {
        return *line.start == ';';
    }
    return !reader->open.key || !key_takes_colors(reader->open.key) ||
           !color_row_is_plausible(without_comment(line));
}

// Splits a line that begins with a word and = or :
static bool split_key_line(const Reader *reader, Span line, Span *word, Span *value) {
    const char *const marks = reader->knows_kind && reader->kind == SECTION_SHADER ? "_-.[]" : "_-";
    const char *at = line.start;
    while (at < line.end && (isalnum((unsigned char)*at) || strchr(marks, *at) ||
                             ((unsigned char)*at >= 0x80 && space_length(at) == 0))) {
        at++;
    }
    const Span rest = span_trim((Span){at, line.end});
    *word = (Span){line.start, at};
    *value = (Span){rest.start + 1, line.end};
    return at > line.start && rest.start < rest.end && (*rest.start == '=' || *rest.start == ':');
}

static char *read_key_line(char *head, int head_size, void *state) {
    Reader *const reader = state;
    while (reader->next) {
        const char *const end = strchrnul(reader->next, '\n');
        const Span line = span_trim((Span){reader->next, end});
        reader->next = *end ? end + 1 : NULL;
        reader->where.line++;
        Span word;
        if (span_length(line) == 0 || is_comment(reader, line)) {
            continue;
        }
        if (*line.start == '[') {
            read_header(reader, line);
        } else if (strncmp(line.start, "//", 2) == 0) {
            diagnostics_error(reader->diagnostics, reader->where,
                              "a comment begins with ; or #, not with //");
        } else if (split_key_line(reader, line, &word, &reader->head_value)) {
            const int length = MIN(span_shown_length(word), head_size - 4);
            return snprintf(head, (size_t)head_size, "%.*s=\n", length, word.start) > 0 ? head
                                                                                        : NULL;
        } else {
            continue_value(reader, line);
        }
    }
    return NULL;
}

static void open_setting(Reader *reader, const char *name) {
    const Key *const key = entry_key(reader->kind, span_of(name), reader->where,
                                     reader->document->arena, reader->diagnostics);
    if (!reader->section) {
        return;
    }
    const Setting *const first = key ? section_find(reader->section, key->name) : NULL;
    if (first) {
        diagnostics_error(reader->diagnostics, reader->where,
                          "'%s' is given twice in [%s]; the first is on line %zu", key->name,
                          reader->section->title, first->where.line);
    }
    if (reader->section->settings.count == MAX_SHADER_KEYS) {
        diagnostics_error(reader->diagnostics, reader->where, "[%s] is past the limit of %d keys",
                          reader->section->title, MAX_SHADER_KEYS);
        give_up(reader);
    }
    if (first || !key) {
        reader->section->broken = true;
        return;
    }
    reader->open = (Setting){.key = key, .where = reader->where, .origin = reader->origin};
}

static int handle_key(void *state, const char *section, const char *name, const char *value) {
    (void)section, (void)value;
    Reader *const reader = state;
    close_setting(reader);
    if (!reader->seen_header && !reader->seen_key) {
        diagnostics_error(reader->diagnostics, reader->where,
                          "'%s' stands before any section: a header such as [scene] or "
                          "[object box] is missing",
                          name);
    } else if (reader->knows_kind) {
        open_setting(reader, name);
    }
    const Span text = without_comment(reader->head_value);
    buffer_append(&reader->value, text.start, span_length(text));
    reader->value_line = reader->where.line;
    reader->seen_key = true;
    return 1;
}

bool ini_read(const char *text, const char *file, const char *origin, Document *document,
              Diagnostics *diagnostics) {
    Reader reader = {
        .next = text,
        .where = {file, 0},
        .origin = origin,
        .document = document,
        .diagnostics = diagnostics,
    };
    if (ini_parse_stream(read_key_line, &reader, handle_key, &reader) != 0) {
        diagnostics_error(diagnostics, (Location){file, 0}, "the INI parser failed");
    }
    close_setting(&reader);
    return !reader.gave_up;
}
