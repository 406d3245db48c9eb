#include "scene/compile.h"

#include <stdio.h>
#include <string.h>

#include "scene/shader_input.h"
#include "scene/subtype.h"
#include "scene/value.h"

// How many numbers the key has; 0 if it is missing or has an error.
static size_t number_count(const Section *section, const char *key) {
    const Entry *const entry = section_find(section, key);
    return entry && entry->value.numbers ? entry->value.count : 0;
}

static size_t mesh_dimensions(const Section *section) {
    const Entry *const entry = section_find(section, "dimensions");
    if (!entry) {
        return 3;
    }
    return entry->value.numbers ? (size_t)entry->value.numbers[0] : 0;
}

// False if the list depends on a key that has an error of its own.
static bool find_list_shape(const Section *section, const Key *key, ListShape *shape) {
    *shape = (ListShape){.group = key->group, .color_count = key->counts ? key_width(key) : 4};
    if (section->kind != SECTION_OBJECT || section->subtype != SHAPE_MESH) {
        return true;
    }
    const size_t dimensions = mesh_dimensions(section);
    if (strcmp(key->name, "vertices") == 0) {
        shape->group = dimensions;
    } else if (key->type == TYPE_COLORS) {
        shape->color_count = dimensions > 0 ? number_count(section, "vertices") / dimensions : 0;
    }
    return shape->color_count > 0;
}

static void compile_entry(Section *section, Entry *entry, References *references) {
    ListShape shape;
    if (entry->text[0] == '\0') {
        diagnostics_error(references->diagnostics, entry->where, "'%s' has no value%s",
                          entry->key->name,
                          key_takes_colors(entry->key) ? "; a space after # begins a comment" : "");
    } else if (entry->key->type == TYPE_INPUT) {
        shader_input_read(entry, references);
    } else if (key_is_reference(entry->key)) {
        section->broken |= !references_resolve(references, entry);
    } else if (find_list_shape(section, entry->key, &shape) &&
               !value_read(entry, shape, references->document->arena, references->diagnostics)) {
        entry->value = (Value){0};
    }
}

static void compile_section(Section *section, References *references) {
    Diagnostics *const diagnostics = references->diagnostics;
    const size_t errors_before = diagnostics->error_count;
    const bool was_broken = section->broken; // a key that is missing may then be there, misspelt
    subtype_resolve(references->document, section, diagnostics);
    const KeyRows keys = keys_of(section->kind);
    for (const Key *key = keys.rows; key < keys.rows + keys.count; key++) {
        Entry *const entry = section_find_row(section, key);
        if (entry) {
            compile_entry(section, entry, references);
        } else if ((key->flags & KEY_REQUIRED) && section->subtype != ANY_SUBTYPE &&
                   key_applies(key, section->subtype) && !was_broken) {
            char need[32];
            (void)snprintf(need, sizeof need, "'%s'", key->name);
            section_report_need(references->document, section, need, diagnostics);
        }
    }
    for (size_t i = 0; i < section->entries.count; i++) {
        if (section->entries.items[i].key->type == TYPE_INPUT) {
            compile_entry(section, &section->entries.items[i], references);
        }
    }
    section->broken |= diagnostics->error_count > errors_before;
}

void compile_document(Document *document, Diagnostics *diagnostics) {
    References references = {.document = document, .diagnostics = diagnostics};
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        const bool within_limit = document_is_within_limit(document, kind, diagnostics);
        for (size_t i = 0; i < document->sections[kind].count; i++) {
            Section *const section = document->sections[kind].items[i];
            // With part of the scene unread, only a section that names a file is checked further.
            section->broken |= document->incomplete && !section_has(section, "file");
            if (within_limit) {
                compile_section(section, &references);
            } else {
                section->broken = true;
            }
        }
    }
    if (document->own_size.key) { // a mistake in it is either reported above or overridden
        Diagnostics ignored = {0};
        if (!value_read(&document->own_size, (ListShape){0}, document->arena, &ignored)) {
            document->own_size = (Entry){0};
        }
        diagnostics_release(&ignored);
    }
    hash_map_release(&references.implied);
}
