#include "scene/compile.h"

#include <stdio.h>
#include <string.h>

#include "scene/shader_input.h"
#include "scene/value.h"
#include "scene/variant.h"

// Of a setting that has been read without error; 0 for any other.
static size_t number_count(const Section *section, const char *key) {
    const Setting *const setting = section_find(section, key);
    return setting && setting->value.numbers ? setting->value.count : 0;
}

static size_t mesh_dimensions(const Section *section) {
    const Setting *const setting = section_find(section, "dimensions");
    if (!setting) {
        return 3;
    }
    return setting->value.numbers ? (size_t)setting->value.numbers[0] : 0;
}

// False if a key that would tell has an error of its own.
static bool find_list_shape(const Section *section, const Key *key, ListShape *shape) {
    *shape = (ListShape){.group = key->group, .color_count = key->counts ? key_width(key) : 4};
    if (section->kind != SECTION_OBJECT || section->variant != SHAPE_MESH) {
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

static void compile_setting(Section *section, Setting *setting, References *references) {
    ListShape shape;
    if (setting->text[0] == '\0') {
        diagnostics_error(
            references->diagnostics, setting->where, "'%s' has no value%s", setting->key->name,
            key_takes_colors(setting->key) ? "; a space after # begins a comment" : "");
    } else if (setting->key->type == TYPE_INPUT) {
        shader_input_read(setting, references);
    } else if (key_is_reference(setting->key)) {
        section->broken |= !references_resolve(references, setting);
    } else if (find_list_shape(section, setting->key, &shape) &&
               !value_read(setting, shape, references->document->arena, references->diagnostics)) {
        setting->value = (Value){0};
    }
}

static void compile_section(Section *section, References *references) {
    Diagnostics *const diagnostics = references->diagnostics;
    const size_t errors_before = diagnostics->error_count;
    const bool was_broken = section->broken; // a key that is missing may then be there, misspelt
    variant_settle(references->document, section, diagnostics);
    const KeyRows keys = keys_of(section->kind);
    for (const Key *key = keys.rows; key < keys.rows + keys.count; key++) {
        Setting *const setting = section_find_row(section, key);
        if (setting) {
            compile_setting(section, setting, references);
        } else if ((key->flags & KEY_REQUIRED) && section->variant != ANY_VARIANT &&
                   key_applies(key, section->variant) && !was_broken) {
            char need[32];
            (void)snprintf(need, sizeof need, "'%s'", key->name);
            section_report_need(references->document, section, need, diagnostics);
        }
    }
    for (size_t i = 0; i < section->settings.count; i++) {
        if (section->settings.items[i].key->type == TYPE_INPUT) {
            compile_setting(section, &section->settings.items[i], references);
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
            document->own_size = (Setting){0};
        }
        diagnostics_release(&ignored);
    }
    hash_map_release(&references.implied);
}
