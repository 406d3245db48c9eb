#include "scene/lookup.h"

#include <ctype.h>
#include <string.h>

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
    const SpanText shown = span_shown_text(word);
    const char *const joint = strpbrk(shown.text, ".:_-");
    if (joint && joint[1] && find_kind((Span){shown.text, joint}, kind) &&
        section_kind_is_named(*kind)) {
        return diagnostics_error(
            diagnostics, where,
            "unknown section kind '%s'; a space parts a kind from its name: [%s %s]", shown.text,
            section_kind_name(*kind), joint + 1);
    }
    if (word_matches(word, "text")) {
        return diagnostics_error(
            diagnostics, where,
            "unknown section kind '%s'; lettering is not drawn, so save it as a "
            "picture and use that as a [texture]",
            shown.text);
    }
    Suggestion suggestion = {.word = shown.text};
    for (SectionKind other = 0; other < SECTION_KIND_COUNT; other++) {
        suggestion_consider(&suggestion, section_kind_name(other));
    }
    return diagnostics_error(diagnostics, where, "unknown section kind '%s'%s", shown.text,
                             suggestion.best
                                 ? suggestion_phrase(&suggestion)
                                 : "; the kinds are scene, camera, texture, shader, object, "
                                   "projector, light, test and probe");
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
    const SpanText shown = span_shown_text(word);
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

static const char PREFIX[] = "uniform.";

static Span without_prefix(Span word) {
    const size_t length = strlen(PREFIX);
    const bool has_prefix =
        span_length(word) > length && strncasecmp(word.start, PREFIX, length) == 0;
    return (Span){word.start + (has_prefix ? length : 0), word.end};
}

// An identifier, followed by any number of [INDEX] and .member.
static bool is_variable(const char *at) {
    do {
        if (!isalpha((unsigned char)*at) && *at != '_') {
            return false;
        }
        while (isalnum((unsigned char)*at) || *at == '_') {
            at++;
        }
        while (*at == '[') {
            const size_t digits = strspn(at + 1, "0123456789");
            if (digits == 0 || at[1 + digits] != ']') {
                return false;
            }
            at += digits + 2;
        }
    } while (*at++ == '.');
    return at[-1] == '\0';
}

// A [shader] names the keys for its uniforms and attributes freely, so each gets a row of its own.
static const Key *shader_input_key(Span word, Location where, Arena *arena,
                                   Diagnostics *diagnostics) {
    // The prefix stays only where it tells the variable from one of the section's own keys.
    const Span variable = without_prefix(word);
    word = key_find_as_written(SECTION_SHADER, variable) ? word : variable;
    char *const name = arena_text(arena, word.start, span_length(word));
    Key *const key = arena_allocate(arena, 1, sizeof *key);
    if (!name || !key) {
        return NULL;
    }
    for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    if (!is_variable(name)) {
        diagnostics_error(diagnostics, where,
                          "'%.*s' is no key of [shader], nor a GLSL variable such as u_speed or "
                          "lights[0].color",
                          SPAN_SHOWN(word));
        return NULL;
    }
    *key = (Key){.section = SECTION_SHADER, .type = TYPE_INPUT, .name = name};
    return key;
}

const char *shader_input_name(const Key *key) {
    return without_prefix(span_of(key->name)).start;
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
    return span_is_empty(name) || section_kind_is_named(kind) ||
           diagnostics_error(diagnostics, where, "[%s] takes no name, but is called '%.*s'",
                             section_kind_name(kind), SPAN_SHOWN(name));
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
