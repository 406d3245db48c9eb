#include "scene/references.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "scene/implied.h"
#include "scene/quotes.h"
#include "scene/value.h"

// NULL after an error.
static const Section *find_named(const References *references, const Entry *entry, SectionKind kind,
                                 Span name) {
    const Document *const document = references->document;
    const Section *const section = document_find(document, kind, name);
    if (!section && !document->incomplete) {
        const SpanText shown = span_shown_text(name);
        Suggestion suggestion = document_suggest(document, kind, shown.text);
        diagnostics_error(references->diagnostics, entry->where, "unknown %s '%s' in '%s'%s",
                          section_kind_name(kind), shown.text, entry->key->name,
                          suggestion_phrase(&suggestion));
    }
    return section;
}

static const char *const *pattern_names(void) {
    return key_find(SECTION_TEXTURE, "pattern", ANY_SUBTYPE)->words;
}

bool texture_is_pattern(const char *name) {
    size_t index = 0;
    return word_find(pattern_names(), span_of(name), &index);
}

// A name with no dot or slash that is no file either is most likely a typing mistake.
static bool could_be_a_file(const Entry *entry) {
    char *const path = path_beside(entry->origin, entry->text);
    const bool could = !path || strpbrk(entry->text, "./\\%") || file_exists(path);
    free(path);
    return could;
}

static bool report_unknown_source(const References *references, const Entry *entry,
                                  SectionKind kind) {
    Suggestion suggestion = document_suggest(references->document, kind, entry->text);
    for (const char *const *word = pattern_names(); kind == SECTION_TEXTURE && *word; word++) {
        suggestion_consider(&suggestion, *word);
    }
    if (!references->document->incomplete) {
        diagnostics_error(references->diagnostics, entry->where,
                          "unknown %s '%.*s': no section%s or file has that name%s",
                          section_kind_name(kind), SPAN_SHOWN(span_of(entry->text)),
                          kind == SECTION_TEXTURE ? ", pattern" : "",
                          suggestion_phrase(&suggestion));
    }
    return false;
}

// The one key of the section that a pattern's name or a path stands for.
static const char *implied_key(SectionKind kind, const char *text) {
    if (kind == SECTION_SHADER) {
        return "fragment";
    }
    if (texture_is_pattern(text)) {
        return "pattern";
    }
    return path_is_shader(text) || path_has_extension(text, ".ini") ? "scene" : "file";
}

static bool imply_section(References *references, Entry *entry, SectionKind kind) {
    const Hash identity = hash_text(hash_text((Hash){kind, 0}, entry->origin), entry->text);
    if (hash_map_get(&references->implied, identity, &entry->value.choice)) {
        return true;
    }
    if (!(kind == SECTION_TEXTURE && texture_is_pattern(entry->text)) && !could_be_a_file(entry)) {
        return report_unknown_source(references, entry, kind);
    }
    Entry source = *entry;
    source.key = key_find(kind, implied_key(kind, entry->text), ANY_SUBTYPE);
    Section *const section =
        document_add_unlisted(references->document, kind, span_of(entry->text), entry->where);
    if (!section || !document_set(references->document, section, source) ||
        !hash_map_put(&references->implied, identity, section->index)) {
        return diagnostics_out_of_memory(references->diagnostics);
    }
    entry->value.choice = section->index;
    return true;
}

// A texture or a shader: a section's name, the word none, or else what implies a section.
static bool resolve_source(References *references, Entry *entry, SectionKind kind) {
    const Section *const section = document_find(references->document, kind, span_of(entry->text));
    if (section) {
        entry->value.choice = section->index;
        return true;
    }
    entry->value.is_word = value_is_keys_word(entry);
    return entry->value.is_word || imply_section(references, entry, kind);
}

static void add_object(const References *references, const Entry *entry, Span name,
                       Numbers *indices) {
    const Section *const object = find_named(references, entry, SECTION_OBJECT, name);
    references->document->arena->failed |= object && !ARRAY_PUSH(indices, (double)object->index);
}

// Spaces part names only in a list with no comma, and only in a row that is not one name.
static void add_objects(const References *references, const Entry *entry, Numbers *indices) {
    const bool has_comma = strchr(entry->text, ',') != NULL;
    for (Span rest = span_of(entry->text); rest.start < rest.end;) {
        bool quoted = false;
        Span item = span_take_item(&rest, false, &quoted);
        if (quoted || has_comma || document_find(references->document, SECTION_OBJECT, item)) {
            add_object(references, entry, item, indices);
            continue;
        }
        while (!span_is_empty(item)) {
            Span name;
            name = span_take_quoted(&item, &name) ? name : span_take_word(&item);
            item = span_trim(item);
            add_object(references, entry, name, indices);
        }
    }
}

static bool resolve_objects(References *references, Entry *entry) {
    Value *const value = &entry->value;
    const size_t errors_before = references->diagnostics->error_count;
    Numbers indices = {0};
    if (document_find(references->document, SECTION_OBJECT, span_of(entry->text))) {
        add_object(references, entry, span_of(entry->text), &indices);
    } else if (value_is_keys_word(entry)) {
        value->is_word = true;
        return true;
    } else {
        add_objects(references, entry, &indices);
    }
    value->count = indices.count;
    value->keyframe_count = 1;
    value->numbers = numbers_keep(&indices, references->document->arena);
    return value->numbers && references->diagnostics->error_count == errors_before;
}

bool references_resolve(References *references, Entry *entry) {
    entry->value = (Value){0};
    const ValueType type = entry->key->type;
    if (type == TYPE_TEXTURE || type == TYPE_SHADER) {
        return resolve_source(references, entry,
                              type == TYPE_SHADER ? SECTION_SHADER : SECTION_TEXTURE);
    }
    if (type == TYPE_OBJECTS) {
        return resolve_objects(references, entry);
    }
    const Section *const projector =
        find_named(references, entry, SECTION_PROJECTOR, span_of(entry->text));
    entry->value.choice = projector ? projector->index : 0;
    return projector != NULL;
}
