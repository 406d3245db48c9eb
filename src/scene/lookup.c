#include "scene/lookup.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "scene/shader_input.h"

typedef struct {
    char text[512];
} ShownWord;

static ShownWord shown_word(Span word) {
    ShownWord shown;
    (void)snprintf(shown.text, sizeof shown.text, "%.*s", SPAN_SHOWN(word));
    return shown;
}

static bool find_kind(Span word, SectionKind *kind) {
    for (*kind = 0; *kind < SECTION_KIND_COUNT; ++*kind) {
        if (word_matches(word, section_kind_name(*kind))) {
            return true;
        }
    }
    return false;
}

bool lookup_section_kind(Span word, Location where, SectionKind *kind, Diagnostics *diagnostics) {
    if (find_kind(word, kind)) {
        return true;
    }
    const ShownWord shown = shown_word(word);
    const char *const joint = strpbrk(shown.text, ".:_-");
    if (joint && joint[1] && find_kind((Span){shown.text, joint}, kind) &&
        section_kind_is_named(*kind)) {
        diagnostics_error(diagnostics, where,
                          "unknown section kind '%s'; a space parts a kind from its name: [%s %s]",
                          shown.text, section_kind_name(*kind), joint + 1);
        return false;
    }
    if (word_matches(word, "text")) {
        diagnostics_error(diagnostics, where,
                          "unknown section kind '%s'; lettering is not drawn, so save it as a "
                          "picture and use that as a [texture]",
                          shown.text);
        return false;
    }
    Suggestion suggestion = {.word = shown.text};
    for (SectionKind other = 0; other < SECTION_KIND_COUNT; other++) {
        suggestion_consider(&suggestion, section_kind_name(other));
    }
    diagnostics_error(diagnostics, where, "unknown section kind '%s'%s", shown.text,
                      suggestion.best ? suggestion_phrase(&suggestion)
                                      : "; the kinds are scene, camera, texture, shader, object, "
                                        "projector, light, test and probe");
    return false;
}

// For keys that people expect in a section, where the name of another section would mislead.
static const char *advice_for_key(SectionKind kind, Span word) {
    static const struct {
        SectionKind kind;
        const char *key;
        const char *advice;
    } expected[] = {
        {SECTION_PROJECTOR, "rotation",
         "aim it with 'target', and turn it about its axis with 'roll'"},
        {SECTION_LIGHT, "rotation", "aim it with 'direction'"},
        {SECTION_LIGHT, "target", "aim it with 'direction'"},
        {SECTION_OBJECT, "shadows",
         "every object casts them, once a [light] or [projector] has 'shadows = true'"},
        {SECTION_SCENE, "resolution", "the picture's pixels are 'size'"},
    };
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        if (expected[i].kind == kind && word_matches(word, expected[i].key)) {
            return expected[i].advice;
        }
    }
    return NULL;
}

static void report_unknown_key(SectionKind kind, Span word, Location where,
                               Diagnostics *diagnostics) {
    const ShownWord shown = shown_word(word);
    const char *const advice = advice_for_key(kind, word);
    if (advice) {
        diagnostics_error(diagnostics, where, "unknown key '%s' in [%s]; %s", shown.text,
                          section_kind_name(kind), advice);
        return;
    }
    Suggestion suggestion = {.word = shown.text};
    const KeyRows keys = keys_of(kind);
    for (size_t i = 0; i < keys.count; i++) {
        suggestion_consider(&suggestion, keys.rows[i].name);
    }
    for (SectionKind other = 0; other < SECTION_KIND_COUNT; other++) {
        if (key_find_as_written(other, word) && !(suggestion.best && suggestion.distance == 1)) {
            diagnostics_error(diagnostics, where, "unknown key '%s' in [%s]; it belongs in [%s]%s",
                              shown.text, section_kind_name(kind), section_kind_name(other),
                              where.line > 0 ? ": is a header missing?" : "");
            return;
        }
    }
    diagnostics_error(diagnostics, where, "unknown key '%s' in [%s]%s", shown.text,
                      section_kind_name(kind), suggestion_phrase(&suggestion));
}

const Key *lookup_key(SectionKind kind, Span word, Location where, Arena *arena,
                      Diagnostics *diagnostics) {
    const Key *const key = key_find_as_written(kind, word);
    if (!key && kind == SECTION_SHADER) {
        return shader_input_key(word, where, arena, diagnostics);
    }
    if (!key) {
        report_unknown_key(kind, word, where, diagnostics);
    }
    return key;
}

bool section_name_is_allowed(SectionKind kind, Span name, Location where,
                             Diagnostics *diagnostics) {
    if (span_length(name) > 0 && !section_kind_is_named(kind)) {
        diagnostics_error(diagnostics, where, "[%s] takes no name, but is called '%.*s'",
                          section_kind_name(kind), SPAN_SHOWN(name));
        return false;
    }
    return true;
}

bool entry_set_text(Entry *entry, Span text, Arena *arena) {
    Span trimmed = span_trim(text);
    if (span_length(trimmed) > 0 && trimmed.end[-1] == ',') {
        trimmed = span_trim((Span){trimmed.start, trimmed.end - 1});
    }
    // A value may begin on a later line than its key.
    for (const char *at = text.start; at < trimmed.start && span_length(trimmed) > 0; at++) {
        entry->text_line_offset += *at == '\n';
    }
    span_unquote(&trimmed);
    entry->text = arena_text(arena, trimmed.start, span_length(trimmed));
    return entry->text != NULL;
}
