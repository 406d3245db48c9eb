// inih parses the file. It pulls each line from next_line(), which has ini_line.c make it safe, and
// gives the section, key and value that it finds to handle_parsed().
#include "scene/ini_reader.h"

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <ini.h>

#include "scene/ini_line.h"
#include "scene/lookup.h"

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

    IniLine line; // the one that inih is parsing
    bool seen_key;
    Entry open; // the entry that rows may still continue; no key if it was refused
    Buffer value;
    size_t value_line;
} Reader;

static void give_up(Reader *reader) {
    reader->next = NULL;
    reader->gave_up = true;
}

static void close_entry(Reader *reader) {
    Document *const document = reader->document;
    document->arena->failed |= reader->value.failed;
    if (reader->open.key &&
        entry_set_text(&reader->open, span_of(buffer_text(&reader->value)), document->arena)) {
        document_set(document, reader->section, reader->open);
    }
    reader->open = (Entry){0};
    buffer_release(&reader->value);
}

static void open_section(Reader *reader, Span name) {
    const Section *const first = document_find(reader->document, reader->kind, name);
    if (first) {
        diagnostics_error(
            reader->diagnostics, reader->where, "[%s] is given twice; the first is on line %zu%s",
            first->title, first->where.line,
            section_kind_is_named(reader->kind) ? ", so give this one another name" : "");
        return;
    }
    reader->section = document_find_or_add(reader->document, reader->kind, name, reader->where);
    // A file can hold millions of objects, which would take gigabytes to read to their end.
    if (!reader->section ||
        (reader->kind == SECTION_OBJECT &&
         !document_is_within_limit(reader->document, SECTION_OBJECT, reader->diagnostics))) {
        give_up(reader);
    }
}

static void handle_header(Reader *reader, Span header) {
    close_entry(reader);
    reader->seen_header = true;
    reader->seen_key = false;
    reader->section = NULL;
    const Span kind = span_take_word(&header);
    span_unquote(&header);
    reader->knows_kind =
        lookup_section_kind(kind, reader->where, &reader->kind, reader->diagnostics);
    if (reader->knows_kind &&
        section_name_is_allowed(reader->kind, header, reader->where, reader->diagnostics)) {
        open_section(reader, header);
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

// Whether a row continues no value. `point size = 3` and `radius 2` count as such, since they would
// otherwise be reported as faults of the value above.
static bool is_stray(const Reader *reader, Span line) {
    if (!reader->seen_key) {
        return true;
    }
    if (!reader->open.key || !isalpha((unsigned char)*line.start) || reader->value.length == 0 ||
        reader->open.key->type == TYPE_OBJECTS || reader->open.key->type == TYPE_TEXTS) {
        return false;
    }
    const bool assigns = memchr(line.start, '=', span_length(line)) != NULL;
    return assigns || key_find_as_written(reader->kind, span_take_word(&line));
}

static void open_entry(Reader *reader, Span name) {
    const Key *const key =
        lookup_key(reader->kind, name, reader->where, reader->document->arena, reader->diagnostics);
    if (!reader->section) {
        return;
    }
    const Entry *const first = key ? section_find(reader->section, key->name) : NULL;
    if (first) {
        diagnostics_error(reader->diagnostics, reader->where,
                          "'%s' is given twice in [%s]; the first is on line %zu", key->name,
                          reader->section->title, first->where.line);
    }
    if (reader->section->entries.count == MAX_SHADER_KEYS) {
        diagnostics_error(reader->diagnostics, reader->where, "[%s] is past the limit of %d keys",
                          reader->section->title, MAX_SHADER_KEYS);
        give_up(reader);
    }
    if (first || !key) {
        reader->section->broken = true;
        return;
    }
    reader->open = (Entry){.key = key, .where = reader->where, .origin = reader->origin};
}

static void handle_entry(Reader *reader, Span name, Span value) {
    close_entry(reader);
    if (!reader->seen_header && !reader->seen_key) {
        const bool is_rule =
            key_find_as_written(SECTION_TEST, name) && !key_find_as_written(SECTION_SCENE, name);
        diagnostics_error(reader->diagnostics, reader->where,
                          "'%.*s' stands before any section: a header such as %s is missing",
                          SPAN_SHOWN(name), is_rule ? "[test]" : "[scene] or [object box]");
    } else if (reader->knows_kind) {
        open_entry(reader, name);
    }
    buffer_append(&reader->value, value.start, span_length(value));
    reader->value_line = reader->where.line;
    reader->seen_key = true;
}

static void handle_row(Reader *reader, Span row) {
    for (; reader->value_line < reader->where.line; reader->value_line++) {
        buffer_append_text(&reader->value, "\n");
    }
    buffer_append(&reader->value, row.start, span_length(row));
}

static Span parsed_or(const char *parsed, Span withheld) {
    return span_trim(withheld.start ? withheld : span_of(parsed));
}

static int handle_parsed(void *state, const char *section, const char *name, const char *value) {
    Reader *const reader = state;
    const IniLine *const line = &reader->line;
    if (line->kind == LINE_HEADER) {
        handle_header(reader, parsed_or(section, line->withheld_name));
    } else if (line->kind == LINE_ENTRY) {
        handle_entry(reader, parsed_or(name, line->withheld_name),
                     parsed_or(value, line->withheld_value));
    } else {
        handle_row(reader, parsed_or(value, line->withheld_value));
    }
    reader->line.kind = LINE_BLANK;
    return 1;
}

static char *next_line(char *buffer, int size, void *state) {
    Reader *const reader = state;
    if (reader->line.kind == LINE_HEADER) {
        // inih tells of a section only with an entry, so each gets an empty one at once.
        return memcpy(buffer, "=\n", sizeof "=\n");
    }
    while (reader->next) {
        const Span text = {reader->next, strchrnul(reader->next, '\n')};
        const LineContext context = {
            .takes_colors = reader->open.key && key_takes_colors(reader->open.key),
            .in_shader = reader->knows_kind && reader->kind == SECTION_SHADER,
        };
        reader->next = *text.end ? text.end + 1 : NULL;
        reader->where.line++;
        reader->line = ini_line_read(text, context, reader->where, reader->diagnostics);
        if (reader->line.kind == LINE_ROW && is_stray(reader, reader->line.text)) {
            report_stray_line(reader, reader->line.text);
        } else if (reader->line.kind != LINE_BLANK) {
            ini_line_write(&reader->line, buffer, (size_t)size);
            return buffer;
        }
    }
    return NULL;
}

bool ini_read(const char *text, const char *file, const char *origin, Document *document,
              Diagnostics *diagnostics) {
    assert(document->names.count == 0);
    Reader reader = {
        .next = text,
        .where = {file, 0},
        .origin = origin,
        .document = document,
        .diagnostics = diagnostics,
    };
    if (ini_parse_stream(next_line, &reader, handle_parsed, &reader) != 0) {
        diagnostics_error(diagnostics, (Location){file, 0}, "the INI parser failed");
    }
    close_entry(&reader);
    return !reader.gave_up;
}
