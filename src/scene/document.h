// A scene before its frames are evaluated: sections that hold entries (key = value), each of which
// remembers its file and line.
#pragma once

#include "base/text.h"
#include "scene/keys.h"

// What an entry's text means. `numbers` holds `keyframe_count` runs of `count` numbers each.
typedef struct {
    const double *numbers;
    const char *const *texts;
    size_t count; // of either
    size_t keyframe_count;
    size_t choice; // a word's place in its list, a switch, or the index of a section
    bool is_word;  // the key's special word, such as auto, was given; for a Share, a % was
} Value;

typedef struct Entry {
    const Key *key;          // until the section's subtype is known, the first row of that name
    const char *text;        // with a "\n" for each line of the file that it spans
    size_t text_line_offset; // from the key to where the text begins
    Location where;
    const char *origin; // the file that a path in it is relative to
    size_t layer;       // a higher one overrides: includes, then the file, then the command line
    Value value;
    const struct Entry *readings; // of a shader's input: its text as each type that fits
    size_t reading_count;
} Entry;

struct Section {
    SectionKind kind;
    const char *name;
    const char *title;
    Location where;
    size_t index; // among those of its kind
    ARRAY(Entry) entries;
    unsigned subtype;
    bool broken; // an error was reported in it
};

typedef struct {
    ARRAY(Section *) sections[SECTION_KIND_COUNT];
    HashMap names;
    Names files;     // the scene's own and those it includes
    Entry own_size;  // the scene's size before -s replaced it; no key if it gave none
    bool incomplete; // an include could not be read, so whatever is missing may be in it
    Arena *arena;    // holds the sections and their text
} Document;

void document_release(Document *document);

Section *document_find(const Document *document, SectionKind kind, Span name);

// An entry of [scene], or NULL.
const Entry *document_scene_entry(const Document *document, const char *key);

// Reports the first section that is too many.
bool document_is_within_limit(const Document *document, SectionKind kind, Diagnostics *diagnostics);

// The name of that kind that is nearest to `name`, other than itself.
Suggestion document_suggest(const Document *document, SectionKind kind, const char *name);

// When memory is short these mark the arena as failed, and may return NULL. An unlisted
// section, which a path implied, cannot be found by its name.
Section *document_find_or_add(Document *document, SectionKind kind, Span name, Location where);
Section *document_add_unlisted(Document *document, SectionKind kind, Span name, Location where);
bool document_set(Document *document, Section *section, Entry entry); // replaces one of that key

// Copies in the sections of `overrides`, and gives their entries that layer.
void document_merge(Document *document, const Document *overrides, size_t layer);

void section_remove(Section *section, const Entry *entry);

// By the key's name, or by one row of the key table. NULL if the key was not given.
Entry *section_find(const Section *section, const char *key);
Entry *section_find_row(const Section *section, const Key *row);

// Points a frame's struct at a broken copy of its section, so that other frames stay sound.
void section_mark_broken(const Section **section, Arena *arena);

// Reports that the section lacks a key. `need` completes "[object a] needs ...".
void section_report_need(const Document *document, const Section *section, const char *need,
                         Diagnostics *diagnostics);
