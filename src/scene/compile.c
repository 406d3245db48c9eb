#include "scene/compile.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "scene/color.h"
#include "scene/references.h"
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

// Whether the text begins as numbers or colours do, and so is no name, word or file.
static bool looks_like(const char *text, ValueType type) {
    double rgba[4];
    const bool is_animated = strstr(text, "->") != NULL;
    const Span first = {text, text + strcspn(text, " \t\n,-")};
    if (*text == '#' || (is_animated && color_from_word(first, rgba))) {
        return type == TYPE_COLORS;
    }
    const char *const dot = strrchr(text, '.');
    const bool has_extension = dot && isalpha((unsigned char)dot[1]) && dot[2] != '\0';
    const bool is_constructor =
        strncmp(text, "vec", 3) == 0 && isdigit((unsigned char)text[3]) && text[4] == '(';
    return type == TYPE_LIST &&
           (is_animated || is_constructor || (strchr("0123456789+-.", *text) && !has_extension));
}

// A path implies a texture only if the text means nothing else: 0.5 has a dot too.
static bool read_as(Entry *reading, References *references, bool has_meaning) {
    const ValueType type = reading->key->type;
    if (type == TYPE_TEXTURE && has_meaning &&
        !document_find(references->document, SECTION_TEXTURE, span_of(reading->text)) &&
        !texture_is_pattern(reading->text)) {
        return false;
    }
    return key_is_reference(reading->key)
               ? references_resolve(references, reading)
               : value_read(reading, (ListShape){0}, references->document->arena,
                            references->diagnostics);
}

// Reads the text as every type that fits. Malformed numbers or colours are reported.
static void read_shader_input(Entry *entry, References *references) {
    const KeyRows types = SHADER_INPUT_READINGS;
    Arena *const arena = references->document->arena;
    Diagnostics *const diagnostics = references->diagnostics;
    Key *const keys = arena_copy(arena, types.rows, types.count, sizeof *keys);
    Entry *const readings = arena_allocate(arena, types.count, sizeof *readings);
    if (!keys || !readings) {
        return;
    }
    Diagnostics ignored = {0};
    references->diagnostics = &ignored;
    const Key *meant = NULL;
    size_t count = 0;
    for (size_t i = 0; i < types.count; i++) {
        keys[i].name = entry->key->name;
        meant = looks_like(entry->text, keys[i].type) ? &keys[i] : meant;
        readings[count] = *entry;
        readings[count].key = &keys[i];
        count += read_as(&readings[count], references, count > 0 || meant);
    }
    references->diagnostics = diagnostics;
    if (ignored.out_of_memory) {
        diagnostics_out_of_memory(diagnostics);
    } else if (count == 0 && meant) { // once more, for the message
        readings[0].key = meant;
        value_read(&readings[0], (ListShape){0}, arena, diagnostics);
    }
    diagnostics_release(&ignored);
    entry->readings = readings;
    entry->reading_count = count;
}

static void compile_entry(Section *section, Entry *entry, References *references) {
    ListShape shape;
    if (entry->text[0] == '\0') {
        diagnostics_error(references->diagnostics, entry->where, "'%s' has no value%s",
                          entry->key->name,
                          key_takes_colors(entry->key) ? "; a space after # begins a comment" : "");
    } else if (entry->key->type == TYPE_INPUT) {
        read_shader_input(entry, references);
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
    const Location file = {document->files.count > 0 ? document->files.items[0] : "render", 0};
    References references = {.document = document, .diagnostics = diagnostics};
    for (SectionKind kind = 0; kind < SECTION_KIND_COUNT; kind++) {
        if (!section_kind_is_named(kind)) { // every scene has one
            document_find_or_add(document, kind, span_of(""), file);
        }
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
