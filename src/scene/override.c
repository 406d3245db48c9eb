#include "scene/override.h"

#include <string.h>

#include "scene/lookup.h"

static Span name_between(const char *first_dot, const char *key_dot) {
    Span name = span_trim((Span){first_dot + (key_dot > first_dot), key_dot});
    span_unquote(&name);
    return name;
}

// The dot before the key, in ".NAME.KEY" or ".KEY".
static const char *find_key_dot(const Document *document, SectionKind kind, Span path) {
    const char *const last = memrchr(path.start, '.', span_length(path));
    if (kind != SECTION_SHADER) {
        return last;
    }
    for (const char *dot = last; dot; dot = memrchr(path.start, '.', (size_t)(dot - path.start))) {
        if (document_find(document, kind, name_between(path.start, dot))) {
            return dot;
        }
    }
    // A new section's name ends at the first dot, unless one of its own keys follows.
    const char *const second = memchr(path.start + 1, '.', span_length(path) - 1);
    const bool is_own_key = key_find_as_written(kind, span_trim((Span){last + 1, path.end}));
    return second && !is_own_key ? second : last;
}

Entry *override_apply(const char *text, const char *label, Document *document,
                      Diagnostics *diagnostics) {
    if (!text || !label) {
        return NULL;
    }
    const Location where = {label, 0};
    const char *const equals = strchr(text, '=');
    const char *const first_dot = equals ? memchr(text, '.', (size_t)(equals - text)) : NULL;
    if (!first_dot) {
        diagnostics_error(diagnostics, where, "expected KIND.KEY=VALUE or KIND.NAME.KEY=VALUE");
        return NULL;
    }
    SectionKind kind = SECTION_SCENE;
    if (!lookup_section_kind(span_trim((Span){text, first_dot}), where, &kind, diagnostics)) {
        return NULL;
    }
    const char *const key_dot = find_key_dot(document, kind, (Span){first_dot, equals});
    const Span name = name_between(first_dot, key_dot);
    if (!section_name_is_allowed(kind, name, where, diagnostics)) {
        return NULL;
    }
    Entry entry = {.where = where, .origin = "", .layer = SIZE_MAX};
    entry.key = lookup_key(kind, span_trim((Span){key_dot + 1, equals}), where, document->arena,
                           diagnostics);
    if (!entry.key) {
        return NULL;
    }
    Section *const section = document_find_or_add(document, kind, name, where);
    return section && entry_set_text(&entry, span_of(equals + 1), document->arena) &&
                   document_set(document, section, entry)
               ? section_find(section, entry.key->name)
               : NULL;
}

void overrides_apply(const SceneRequest *request, Document *document, Diagnostics *diagnostics) {
    for (size_t i = 0; i < request->override_count; i++) {
        const char *const text = request->overrides[i];
        override_apply(text, arena_printf(document->arena, "-D %s", text), document, diagnostics);
    }
    const Entry *const own_size = document_scene_entry(document, "size");
    document->own_size = own_size ? *own_size : (Entry){0};
    if (request->size) {
        override_apply(arena_printf(document->arena, "scene.size=%s", request->size),
                       arena_printf(document->arena, "-s %s", request->size), document,
                       diagnostics);
    }
}
