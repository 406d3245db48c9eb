// A scene as sections and keys, each with its place in a file.
#pragma once

#include "base/text.h"
#include "scene/keys.h"

// A key's text, read. Animation gives it several stops of `count` numbers each.
typedef struct {
    const double *numbers;
    const char *const *texts;
    size_t count; // of either
    size_t stop_count;
    size_t choice; // a word's place in its list, a switch, or the index of a section
    bool is_word;  // see List; of a Share, that it is in percent
} Value;

typedef struct Setting {
    const Key *key;          // until the section's variant is known, the first row of that name
    const char *text;        // with a "\n" for each line of the file that it spans
    size_t text_line_offset; // from the key to where the text begins
    Location where;
    const char *origin; // the file that a path in it is relative to
    size_t layer;       // a higher one overrides: includes, then the file, then the command line
    Value value;
    const struct Setting *readings; // of a shader's input: its text as each type that fits
    size_t reading_count;
} Setting;

struct Section {
    SectionKind kind;
    const char *name;
    const char *title;
    Location where;
    size_t index; // among those of its kind
    ARRAY(Setting) settings;
    unsigned variant;
    bool broken;
};

typedef struct {
    ARRAY(Section *) sections[SECTION_KIND_COUNT];
    HashMap names;
    Setting own_size; // the scene's size before -s replaced it; no key if it gave none
    bool incomplete;  // an include could not be read, so whatever is missing may be in it
    Arena *arena;     // holds the sections and their text
} Document;

void document_release(Document *document);

Section *document_find(const Document *document, SectionKind kind, const char *name);

// Reports the first section that is too many.
bool document_is_within_limit(const Document *document, SectionKind kind, Diagnostics *diagnostics);

// The name of that kind that is nearest to `name`, other than itself.
Suggestion document_suggest(const Document *document, SectionKind kind, const char *name);

// Each of these returns NULL or false only when memory is short.
Section *document_add(Document *document, SectionKind kind, const char *name, Location where);
Section *document_add_unlisted(Document *document, SectionKind kind, const char *name,
                               Location where);
Section *document_find_or_add(Document *document, SectionKind kind, const char *name,
                              Location where);
bool document_merge(Document *document, const Document *overrides, size_t layer);

// Replaces a setting of the same key.
bool section_set(Section *section, Setting setting);
Setting *section_find(const Section *section, const char *key);
Setting *section_find_row(const Section *section, const Key *row);

// Marks a section unsound for one frame: the frame's struct gets a broken copy of it.
void section_condemn(const Section **section, Arena *arena);
void section_remove(Section *section, const Setting *setting);

// Reports that the section lacks a key. `need` completes "[object a] needs ...".
void section_report_need(const Document *document, const Section *section, const char *need,
                         Diagnostics *diagnostics);
