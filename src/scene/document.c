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
    *document = (Document){0};
}

static Hash name_key(SectionKind kind, const char *name) {
    return text_hash_ignoring_case((Hash){kind, 0}, name);
}

Section *document_find(const Document *document, SectionKind kind, const char *name) {
    size_t index = 0;
    return hash_map_get(&document->names, name_key(kind, name), &index)
               ? document->sections[kind].items[index]
               : NULL;
}

Section *document_find_span(const Document *document, SectionKind kind, Span name) {
    char *const copy = strndup(name.start, span_length(name));
    Section *const section = copy ? document_find(document, kind, copy) : NULL;
    document->arena->failed |= !copy;
    free(copy);
    return section;
}

const Entry *document_scene_entry(const Document *document, const char *key) {
    const Section *const scene = document_find(document, SECTION_SCENE, "");
    return scene ? section_find(scene, key) : NULL;
}

bool document_is_within_limit(const Document *document, SectionKind kind,
                              Diagnostics *diagnostics) {
    static const size_t limits[SECTION_KIND_COUNT] = {
        [SECTION_OBJECT] = MAX_OBJECTS,
        [SECTION_PROJECTOR] = MAX_PROJECTORS,
        [SECTION_LIGHT] = MAX_LIGHTS,
    };
    if (limits[kind] == 0 || document->sections[kind].count <= limits[kind]) {
        return true;
    }
    const Section *const first = document->sections[kind].items[limits[kind]];
    diagnostics_error(diagnostics, first->where, "[%s] is past the limit of %zu %ss", first->title,
                      limits[kind], section_kind_name(kind));
    return false;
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

Section *document_add_unlisted(Document *document, SectionKind kind, const char *name,
                               Location where) {
    const char *const title =
        arena_printf(document->arena, "%s%s%s", section_kind_name(kind), *name ? " " : "", name);
    Section *const section = arena_allocate(document->arena, 1, sizeof *section);
    if (!title || !section) {
        return NULL;
    }
    *section = (Section){
        .kind = kind,
        .name = title + strlen(title) - strlen(name),
        .title = title,
        .where = where,
        .index = document->sections[kind].count,
    };
    return ARRAY_PUSH(&document->sections[kind], section) ? section : NULL;
}

Section *document_add(Document *document, SectionKind kind, const char *name, Location where) {
    assert(!document_find(document, kind, name));
    Section *const section = document_add_unlisted(document, kind, name, where);
    return section && hash_map_put(&document->names, name_key(kind, name), section->index) ? section
                                                                                           : NULL;
}

Section *document_find_or_add(Document *document, SectionKind kind, const char *name,
                              Location where) {
    Section *const found = document_find(document, kind, name);
    return found ? found : document_add(document, kind, name, where);
}

static bool merge_section(Document *document, const Section *override, size_t layer) {
    Section *const section =
        document_find_or_add(document, override->kind, override->name, override->where);
    if (!section) {
        return false;
    }
    section->broken |= override->broken;
    for (size_t i = 0; i < override->entries.count; i++) {
        Entry entry = override->entries.items[i];
        entry.layer = layer;
        if (!section_set(section, entry)) {
            return false;
        }
    }
    return true;
}

bool document_merge(Document *document, const Document *overrides, size_t layer) {
    for (size_t kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        for (size_t i = 0; i < overrides->sections[kind].count; i++) {
            if (!merge_section(document, overrides->sections[kind].items[i], layer)) {
                return false;
            }
        }
    }
    return true;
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

bool section_set(Section *section, Entry entry) {
    Entry *const old = section_find(section, entry.key->name);
    if (old) {
        section_remove(section, old);
    }
    return ARRAY_PUSH(&section->entries, entry);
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
    diagnostics_error(diagnostics, section->where,
                      "the scene has no [%s], and a new one needs %s%s", section->title, need,
                      suggestion_phrase(&suggestion));
}
