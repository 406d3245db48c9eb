#include "scene/document.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

// Enough for any scene written by hand, and few enough that generated ones fail quickly.
enum { MOST_NAMES_CONSIDERED = 1000 };

void document_release(Document *document) {
    for (size_t kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        for (size_t i = 0; i < document->sections[kind].count; i++) {
            free(document->sections[kind].items[i]->entries.items);
        }
        free(document->sections[kind].items);
    }
    hash_map_release(&document->names);
    free(document->files.items);
    *document = (Document){0};
}

static Hash name_key(SectionKind kind, Span name) {
    return span_hash_ignoring_case((Hash){kind, 0}, name);
}

Section *document_find(const Document *document, SectionKind kind, Span name) {
    size_t index = 0;
    return hash_map_get(&document->names, name_key(kind, name), &index)
               ? document->sections[kind].items[index]
               : NULL;
}

const Entry *document_scene_entry(const Document *document, const char *key) {
    const Section *const scene = document_find(document, SECTION_SCENE, span_of(""));
    return scene ? section_find(scene, key) : NULL;
}

bool document_is_within_limit(const Document *document, SectionKind kind,
                              Diagnostics *diagnostics) {
    const size_t limit = SECTION_TYPES[kind].limit;
    if (document->sections[kind].count <= limit) {
        return true;
    }
    const Section *const first = document->sections[kind].items[limit];
    return diagnostics_error(diagnostics, first->where, "[%s] is past the limit of %zu %ss",
                             first->title, limit, section_kind_name(kind));
}

Suggestion document_suggest(const Document *document, SectionKind kind, const char *name) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < MIN(document->sections[kind].count, MOST_NAMES_CONSIDERED); i++) {
        const char *const other = document->sections[kind].items[i]->name;
        if (strcmp(other, name) != 0) {
            suggestion_consider(&suggestion, other);
        }
    }
    return suggestion;
}

Section *document_add_unlisted(Document *document, SectionKind kind, Span name, Location where) {
    const char *const title =
        arena_printf(document->arena, "%s%s%.*s", section_kind_name(kind),
                     span_is_empty(name) ? "" : " ", (int)span_length(name), name.start);
    Section *const section = arena_allocate(document->arena, 1, sizeof *section);
    if (!title || !section || !ARRAY_PUSH(&document->sections[kind], section)) {
        document->arena->failed = true;
        return NULL;
    }
    *section = (Section){
        .kind = kind,
        .name = title + strlen(title) - span_length(name),
        .title = title,
        .where = where,
        .index = document->sections[kind].count - 1,
    };
    return section;
}

Section *document_find_or_add(Document *document, SectionKind kind, Span name, Location where) {
    Section *section = document_find(document, kind, name);
    if (!section) {
        section = document_add_unlisted(document, kind, name, where);
        document->arena->failed |=
            !section || !hash_map_put(&document->names, name_key(kind, name), section->index);
    }
    return section;
}

bool document_set(Document *document, Section *section, Entry entry) {
    const Entry *const old = section_find(section, entry.key->name);
    if (old) {
        section_remove(section, old);
    }
    document->arena->failed |= !ARRAY_PUSH(&section->entries, entry);
    return !document->arena->failed;
}

void document_merge(Document *document, const Document *overrides, size_t layer) {
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        for (size_t i = 0; i < overrides->sections[kind].count; i++) {
            const Section *const source = overrides->sections[kind].items[i];
            Section *const section =
                document_find_or_add(document, kind, span_of(source->name), source->where);
            if (!section) {
                return;
            }
            section->broken |= source->broken;
            for (size_t k = 0; k < source->entries.count; k++) {
                Entry entry = source->entries.items[k];
                entry.layer = layer;
                document_set(document, section, entry);
            }
        }
    }
}

Entry *section_find(const Section *section, const char *key) {
    for (size_t i = 0; i < section->entries.count; i++) {
        if (strcmp(section->entries.items[i].key->name, key) == 0) {
            return &section->entries.items[i];
        }
    }
    return NULL;
}

Entry *section_find_row(const Section *section, const Key *row) {
    for (size_t i = 0; i < section->entries.count; i++) {
        if (section->entries.items[i].key == row) {
            return &section->entries.items[i];
        }
    }
    return NULL;
}

void section_remove(Section *section, const Entry *entry) {
    Entry *const items = section->entries.items;
    const size_t index = (size_t)(entry - items);
    assert(index < section->entries.count);
    section->entries.count--;
    memmove(&items[index], &items[index + 1], (section->entries.count - index) * sizeof *items);
}

void section_mark_broken(const Section **section, Arena *arena) {
    Section *const copy = arena_copy(arena, *section, 1, sizeof **section);
    if (copy) {
        copy->broken = true;
        *section = copy;
    }
}

const char *section_name(const Section *section) {
    return section->name;
}

const char *section_title(const Section *section) {
    return section->title;
}

bool section_has(const Section *section, const char *key) {
    return section_find(section, key) != NULL;
}

Location section_where(const Section *section, const char *key) {
    const Entry *const entry = key ? section_find(section, key) : NULL;
    return entry ? entry->where : section->where;
}

bool section_is_sound(const Section *section) {
    return !section->broken;
}

// A section that only the command line names is most likely a misspelling of another.
void section_report_need(const Document *document, const Section *section, const char *need,
                         Diagnostics *diagnostics) {
    if (section->where.line > 0) {
        diagnostics_error(diagnostics, section->where, "[%s] needs %s", section->title, need);
        return;
    }
    Suggestion suggestion = document_suggest(document, section->kind, section->name);
    const Section *const first = document->sections[section->kind].items[0];
    if (!*section->name && first != section) {
        diagnostics_error(diagnostics, section->where,
                          "the scene has no [%s] without a name; write it as in %s.%s.KEY",
                          section->title, section->title, first->name);
        return;
    }
    diagnostics_error(diagnostics, section->where,
                      "the scene has no [%s], and a new one needs %s%s", section->title, need,
                      suggestion_phrase(&suggestion));
}
